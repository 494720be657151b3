import { resolve } from "node:path";
import { parseDocument } from "yaml";
import { readText } from "../../config/read-text.js";
import { replaceFile } from "./output-file.js";
import type { FinishedTest } from "./run-tests.js";
import { savedTestYaml } from "./saved-test.js";

/** Saves or updates a test that passed, if that was asked for. Returns warnings. */
export function keepTest(
  { envelope, result, test, source }: FinishedTest,
  { save, update }: { save?: string; update?: boolean },
  notify: (line: string) => void,
): string[] {
  const isHealed = Boolean(result?.healed.length);
  if (envelope.outcome !== "pass")
    return save ? [`${save} was not written: only a passed test is saved.`] : [];
  if (!save && !update) return isHealed ? [`Pass --update to keep the healed steps in ${source?.file}.`] : [];
  if (!result?.steps) return ["The test was not saved: it used an element that cannot be described."];

  const { steps } = result;
  const quote = result.verdict?.quote ?? test.quote;
  const savesOverSource = save !== undefined && source !== null && resolve(save) === resolve(source.file);
  if (save) {
    replaceFile(save, savedTestYaml({ ...test, quote, steps }));
    notify(`Saved ${save}.`);
  }
  if (update && source && !savesOverSource && (isHealed || quote !== source.test.quote)) {
    // Edited in place, so that its address and the comments around the steps stay.
    const document = parseDocument(readText(source.file));
    if (isHealed) document.set("steps", document.createNode(steps, { aliasDuplicateObjects: false }));
    if (quote) document.set("quote", quote);
    replaceFile(source.file, document.toString({ lineWidth: 0 }));
    notify(`Updated ${source.file}.`);
  }
  return [];
}

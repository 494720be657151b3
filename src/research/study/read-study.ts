import { parse } from "yaml";
import { z } from "zod";
import { readText } from "../../config/read-text.js";
import { readYaml } from "../../config/read-yaml.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import { mistakesIn } from "./mistakes.js";
import { type StudyFile, studyFileSchema } from "./schema.js";

/** Reads a study file. Every mistake is reported with its file, line and key. */
export function readStudy(file: string, personas: PersonaConfig): StudyFile {
  const checked = studyFileSchema.transform((study, context) => {
    for (const path of emptyLevels(file))
      context.addIssue({ code: "custom", path, message: "is empty. Write {} for a level that sets nothing" });
    for (const [path, message] of mistakesIn(study, personas))
      context.addIssue({ code: "custom", path, message });
    return study;
  });
  return readYaml(file, checked);
}

const mapping = z.record(z.string(), z.unknown()).catch({});

/** `readYaml` takes an empty value as not set, which would drop a control level without a word. */
function emptyLevels(file: string): string[][] {
  const { factors } = mapping.parse(parse(readText(file), { merge: true, logLevel: "error" }));
  return Object.entries(mapping.parse(factors)).flatMap(([factor, levels]) =>
    Object.entries(mapping.parse(levels)).flatMap(([level, value]) =>
      value === null || value === "" ? [["factors", factor, level]] : [],
    ),
  );
}

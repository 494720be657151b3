import { accessSync, constants, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, UsageError } from "../../config/errors.js";
import type { Evaluation } from "./evaluation.js";
import { reportHtml } from "./report-html.js";
import { reportMarkdown } from "./report-markdown.js";

/** Called before the walks, so that a bad folder costs no tokens. */
export function prepareFolder(folder: string): void {
  inFolder(folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

/** Writes the three reports and the screenshots that report.json names. Returns the reports' paths. */
export function writeReports(evaluation: Evaluation, folder: string): string[] {
  const { report, screenshots } = evaluation;
  const reports = Object.entries({
    "report.json": `${JSON.stringify(report, null, 2)}\n`,
    "report.md": reportMarkdown(report),
    "report.html": reportHtml(evaluation),
  });
  inFolder(folder, () => {
    for (const [name, content] of [...reports, ...screenshots]) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  });
  return reports.map(([name]) => join(folder, name));
}

function inFolder(folder: string, write: () => void): void {
  try {
    write();
  } catch (cause) {
    const problem = `Cannot write to ${folder}: ${messageOf(cause)}.`;
    throw new UsageError("output_unwritable", `${problem} Give --out a folder you can write.`, { cause });
  }
}

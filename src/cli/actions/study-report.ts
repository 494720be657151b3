import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf, UsageError } from "../../config/errors.js";
import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { readResults, type StudyResults } from "../../research/outcomes/study-results.js";
import { summaryOf } from "../../research/report/summary.js";
import { findStudy } from "../../research/study/stored.js";
import { fitted, table } from "../../run/reporters/terminal-text.js";
import { withStore } from "../../store/store.js";
import type { Database } from "../../store/tables.js";
import { notify, printResult, type ReporterName } from "../output.js";

const WARNINGS_SHOWN = 4;

interface StudyReportFlags extends SettingFlags {
  out?: string;
  reporter?: ReporterName;
}

export async function studyReport(fileOrName: string, flags: StudyReportFlags): Promise<void> {
  const settings = loadSettings({ ...flags, needsModel: false });
  const results = await withStore(settings, notify, async ({ db }) =>
    readResults(db, await findStudy(db, fileOrName)),
  );
  const { renderStudy } = await import("../../research/report/study-report.js");
  const { html, data } = renderStudy(results);
  if (flags.out === "-") return void process.stdout.write(html);

  const { study_id, name } = results.study;
  const out = resolve(flags.out ?? join(settings.home, "exports", name));
  const stem = /^(.*)\.html?$/is.exec(out)?.[1];
  const report = write(stem ? out : join(out, "report.html"), html);
  const files = Object.entries(data).map(([file, content]) =>
    write(stem ? `${stem}-${file}` : join(out, file), content),
  );
  const { progress, warnings } = summaryOf(results);
  printResult(
    flags.reporter ?? "list",
    { study_id, name, report, files, progress, warnings },
    () => `${describe(results)}\n\nThe report, with its data and codebook beside it:\n${report}`,
  );
}

/** A few lines for the terminal: the walks in each cell, the answer, and the first warnings. */
export async function describeAnalysis(db: Database, studyId: string): Promise<string> {
  return describe(await readResults(db, await findStudy(db, studyId)));
}

function describe(results: StudyResults): string {
  const { caveat, answer, warnings, cells } = summaryOf(results);
  const counts = cells.map(({ label, planned, finished, failed, units }) => [
    label,
    planned,
    finished,
    failed,
    units,
  ]);
  const unseen = warnings.length - WARNINGS_SHOWN;
  const remarks = warnings.slice(0, WARNINGS_SHOWN).map((warning) => `Warning: ${warning}`);
  return [
    table(["Cell", "Planned", "Finished", "Failed", "Units"], counts),
    ...[answer, unseen > 0 ? [...remarks, `The report has ${unseen} more.`] : remarks, [caveat]].map(
      (lines) => lines.map((line) => fitted(line)).join("\n"),
    ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function write(file: string, content: string): string {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  } catch (cause) {
    throw new UsageError(
      "output_unwritable",
      `Cannot write ${file}: ${messageOf(cause)}. Choose another --out.`,
      { cause },
    );
  }
}

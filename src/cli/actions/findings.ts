import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { markdownBrief } from "../../qa/findings/brief.js";
import { sarifLog } from "../../qa/findings/sarif.js";
import { findingsTable, findingText, SHORT_ID, tally } from "../../qa/findings/terminal.js";
import { fitted } from "../../run/reporters/terminal-text.js";
import { detailOf, type FindingDetail, readFinding } from "../../store/findings/detail.js";
import { findRun } from "../../store/findings/find-run.js";
import { EVERY_RUN, inRun, listFindings } from "../../store/findings/list.js";
import { setStatus } from "../../store/findings/set-status.js";
import type { FindingStatus } from "../../store/findings/tables.js";
import { withStore } from "../../store/store.js";
import type { Database } from "../../store/tables.js";
import { notify, print, printResult, type ReporterName, toJson } from "../output.js";
import { writeOutput } from "../write-output.js";

const RENDERERS = {
  md: markdownBrief,
  json: (findings: FindingDetail[]) => `${toJson({ findings }, 2)}\n`,
  sarif: (findings: FindingDetail[]) => `${toJson(sarifLog(findings), 2)}\n`,
};

interface ChoiceFlags extends SettingFlags {
  run?: string;
  status: FindingStatus | "all";
}

export async function list(flags: ChoiceFlags & { reporter: ReporterName }): Promise<void> {
  const { findings, hidden } = await withStore(
    loadSettings({ ...flags, needsModel: false }),
    notify,
    ({ db }) => choose(db, flags),
  );
  printResult(flags.reporter, { findings }, () =>
    [
      ...(findings.length ? [findingsTable(findings), ""] : []),
      tally(findings),
      ...(hidden ? [`${hidden} more with --status all.`] : []),
    ].join("\n"),
  );
}

export async function show(id: string, flags: SettingFlags & { reporter: ReporterName }): Promise<void> {
  const finding = await withStore(loadSettings({ ...flags, needsModel: false }), notify, ({ db }) =>
    readFinding(db, id),
  );
  printResult(flags.reporter, finding, () => findingText(finding));
}

export async function mark(
  id: string,
  status: FindingStatus,
  flags: SettingFlags & { reason?: string },
): Promise<void> {
  const marked = await withStore(loadSettings({ ...flags, needsModel: false }), notify, ({ db }) =>
    setStatus(db, id, status, flags.reason),
  );
  print(
    fitted(
      `${marked.id.slice(0, SHORT_ID)} is ${marked.isChanged ? "now" : "already"} ${status}: ${marked.title}`,
    ),
  );
}

export async function exportFindings(
  flags: ChoiceFlags & { format?: keyof typeof RENDERERS; out?: string },
): Promise<void> {
  const settings = loadSettings({ ...flags, needsModel: false });
  const out = flags.out ?? "";
  const format =
    flags.format ?? (/\.sarif(\.json)?$/i.test(out) ? "sarif" : /\.json$/i.test(out) ? "json" : "md");
  const details = await withStore(settings, notify, async ({ db }) => {
    const { findings, scope } = await choose(db, flags);
    const read: FindingDetail[] = [];
    for (const finding of findings) read.push(await detailOf(db, finding, scope));
    return read;
  });
  writeOutput(RENDERERS[format](details), flags.out, settings.home, `findings.${format}`);
}

async function choose(db: Database, { run, status }: ChoiceFlags) {
  const scope = run === undefined ? EVERY_RUN : inRun(await findRun(db, run));
  const all = await listFindings(db, scope);
  const findings = all.filter((finding) => status === "all" || finding.status === status);
  return { findings, scope, hidden: all.length - findings.length };
}

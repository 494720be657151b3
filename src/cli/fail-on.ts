import { findingsTable, standingOf, tally } from "../qa/findings/terminal.js";
import { type FindingSummary, inRun, listFindings } from "../store/findings/list.js";
import type { Database } from "../store/tables.js";
import { SEVERITIES, type Severity } from "../trace/finding.js";
import { programHint } from "./output.js";

export type { FindingSummary };

const SHOWN = 5;

export interface FindingsConclusion {
  findings: FindingSummary[];
  /** The caller then exits with 1, unless it has a higher code. */
  gate_failed: boolean;
  /** A few lines for the terminal. */
  text: string;
}

/** Known findings must not crowd these out of the few rows that are shown. */
const isNews = (finding: FindingSummary) => ["new", "back again"].includes(standingOf(finding));

/** A run's merged findings, and whether any is bad enough for `--fail-on`. */
export async function concludeFindings(
  db: Database,
  runId: string,
  failOn?: Severity,
): Promise<FindingsConclusion> {
  return conclusionOf(await listFindings(db, inRun(runId)), runId, failOn);
}

/** The same, for findings that have been read. */
export function conclusionOf(
  findings: FindingSummary[],
  runId: string,
  failOn?: Severity,
): FindingsConclusion {
  const failing = findings.filter(
    ({ severity, grounded, status }) =>
      failOn &&
      grounded &&
      status !== "dismissed" &&
      SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn),
  );
  const ranked = failing.length ? failing : findings.filter(({ status }) => status === "open");
  const shown = [...ranked.filter(isNews), ...ranked.filter((one) => !isNews(one))].slice(0, SHOWN);
  const lines = [
    tally(findings),
    shown.length > 0 && findingsTable(shown),
    findings.length > 0 && `See them all: ${programHint(`findings list --run ${runId.slice(0, 8)}`)}`,
    failing.length > 0 && `Failed: ${failing.length} at or above --fail-on ${failOn}.`,
  ];
  return { findings, gate_failed: failing.length > 0, text: lines.filter(Boolean).join("\n") };
}

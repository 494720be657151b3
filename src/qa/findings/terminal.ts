import { fitted, table } from "../../run/reporters/terminal-text.js";
import type { FindingDetail } from "../../store/findings/detail.js";
import type { FindingSummary } from "../../store/findings/list.js";
import { agreementMatrix } from "./matrix.js";

export const SHORT_ID = 8;

/** What a reader should know first: that it needs no attention, cannot be trusted, or is news. */
export function standingOf({ status, grounded, novelty }: FindingSummary): string {
  if (status !== "open") return status;
  return grounded ? novelty : "ungrounded";
}

export function findingsTable(findings: readonly FindingSummary[]): string {
  const rows = findings.map((finding) => [
    finding.id.slice(0, SHORT_ID),
    finding.severity,
    standingOf(finding),
    finding.personas,
    finding.models,
    finding.kind,
    fitted(finding.title),
  ]);
  return table(["Finding", "Severity", "State", "Personas", "Models", "Kind", "What is wrong"], rows, 60);
}

export function tally(findings: readonly FindingSummary[]): string {
  const standings = findings.map(standingOf);
  const counts = [...new Set(standings)].map(
    (name) => `${standings.filter((one) => one === name).length} ${name}`,
  );
  return findings.length ? `Findings: ${findings.length} (${counts.join(", ")}).` : "Findings: none.";
}

export function agreementOf({ personas, models, walks }: FindingSummary): string {
  const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  return `${counted(personas, "persona")}, ${counted(models, "model")}, ${counted(walks, "walk")}`;
}

export function findingText(finding: FindingDetail): string {
  const { id, kind, severity, title, url, element, evidence, pages, steps, agreement, history } = finding;
  const section = (heading: string, lines: string[]) => ["", heading, ...lines.map((line) => `  ${line}`)];
  const { header, rows } = agreementMatrix(agreement);
  return [
    fitted(title),
    `${id}  ${kind}, ${severity}, ${standingOf(finding)}`,
    `Page: ${fitted(url)}${pages > 1 ? ` and ${pages - 1} more` : ""}`,
    ...(element ? [`Element: ${fitted(element)}`] : []),
    ...section(finding.grounded ? "Evidence" : "Quoted, but never seen by the walker", evidence.split("\n")),
    ...section(
      "Steps to reproduce",
      steps.map((step, index) => `${index + 1}. ${fitted(step)}`),
    ),
    ...section(`Walks that saw it (${agreementOf(finding)})`, table(header, rows).split("\n")),
    ...section(
      "History",
      history.map(({ time, change, reason }) => fitted(`${time} ${change}${reason ? `: ${reason}` : ""}`)),
    ),
  ].join("\n");
}

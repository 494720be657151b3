import { formatCost } from "../../run/reporters/summary.js";
import { agreementOf, SHORT_ID, standingOf } from "../findings/terminal.js";
import type { PersonaReport, Report } from "./evaluation.js";
import type { TokenUsage } from "./read-walk.js";

export const METHOD =
  "Scores run from 0 to 10 and are a model's opinion in the persona's role. A dimension is the mean over the tasks " +
  "that scored it, a persona the weighted mean of its dimensions, and the overall score the mean of the personas. " +
  "A missing score is left out.";

export function scoreText(score: number | null): string {
  return score === null ? "missing" : score.toFixed(1);
}

export function usageText({ total_tokens, prompt_tokens, completion_tokens, cost_usd }: TokenUsage): string {
  return `${total_tokens} tokens (${prompt_tokens} in, ${completion_tokens} out), cost ${formatCost(cost_usd)}`;
}

export function scoredWalks(personas: readonly PersonaReport[]): string {
  const walks = personas.flatMap((persona) => persona.walks);
  return `${walks.filter(({ score }) => score !== null).length} of ${walks.length}`;
}

export function headline({ overall_score, persona_reports, total_usage }: Report): string {
  const walks = `${scoredWalks(persona_reports)} walks scored`;
  return `Overall score: ${scoreText(overall_score)}. ${walks}; ${usageText(total_usage)}.`;
}

export const OVERVIEW_HEADER = ["Persona", "Model", "Score", "Walks scored", "Tokens", "Cost"];

export function overviewRows({ persona_reports }: Report): (string | number)[][] {
  return persona_reports.map((persona) => [
    persona.persona_display_name,
    persona.model ?? "",
    scoreText(persona.overall_score),
    scoredWalks([persona]),
    persona.total_usage.total_tokens,
    formatCost(persona.total_usage.cost_usd),
  ]);
}

export const FINDINGS_HEADER = ["What is wrong", "Severity", "State", "Seen by", "Finding"];

export function findingRows({ site_findings }: Report): string[][] {
  return site_findings.map((finding) => [
    `${finding.title}\n(${finding.kind}, ${finding.url})`,
    finding.severity,
    standingOf(finding),
    agreementOf(finding),
    finding.id.slice(0, SHORT_ID),
  ]);
}

export function findingsNote({ run_id, site_findings }: Report): string {
  if (site_findings.length === 0) return "The walks met no fault, and no persona complained.";
  return `For the evidence and the steps to reproduce, run: voidwalk findings export --run ${run_id.slice(0, 8)}`;
}

export function stepsOf({ findings }: PersonaReport, { session_id }: PersonaReport["walks"][number]) {
  return findings.filter((step) => step.session_id === session_id);
}

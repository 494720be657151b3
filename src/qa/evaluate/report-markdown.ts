import { markdownTable, markdownText } from "../../report/markdown-text.js";
import type { PersonaReport, Report } from "./evaluation.js";
import {
  FINDINGS_HEADER,
  findingRows,
  findingsNote,
  headline,
  METHOD,
  OVERVIEW_HEADER,
  overviewRows,
  scoreText,
  stepsOf,
  usageText,
} from "./report-wording.js";

export function reportMarkdown(report: Report): string {
  const blocks = [
    `# ${markdownText(report.plan_name)}`,
    markdownText(report.description),
    markdownText(report.target_url),
    markdownText(headline(report)),
    markdownTable(OVERVIEW_HEADER, overviewRows(report)),
    METHOD,
    "## Findings",
    report.site_findings.length ? markdownTable(FINDINGS_HEADER, findingRows(report)) : "",
    findingsNote(report),
    ...report.persona_reports.flatMap(personaBlocks),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function personaBlocks(persona: PersonaReport): string[] {
  const { dimension_scores, recommendations } = persona;
  return [
    `## ${markdownText(persona.persona_display_name)}: ${scoreText(persona.overall_score)}`,
    ...persona.summary.split("\n").map(markdownText),
    markdownTable(
      ["Dimension", "Weight", "Score", "Why"],
      dimension_scores.map(({ dimension, weight, score, rationale }) => [
        dimension,
        weight,
        scoreText(score),
        rationale,
      ]),
    ),
    recommendations.length ? "### Recommendations" : "",
    recommendations.map((text) => `- ${markdownText(text)}`).join("\n"),
    ...persona.walks.flatMap((walk) => [
      `### ${markdownText(walk.task_name)}: ${scoreText(walk.score)}`,
      markdownText(walk.missing_because),
      markdownText(`${usageText(walk.total_usage)}.`),
      markdownTable(
        ["Step", "Page", "Thought", "Action", "Result", "Usage"],
        stepsOf(persona, walk).map((step) => [
          step.step_instruction,
          step.url,
          step.observation,
          step.action_taken,
          step.result,
          usageText(step.usage),
        ]),
      ),
    ]),
  ];
}

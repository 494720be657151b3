import { html } from "hono/html";
import { htmlPage, type Markup } from "../../report/html-page.js";
import type { Evaluation, PersonaReport } from "./evaluation.js";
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

type Screenshots = Evaluation["screenshots"];

const STYLE = `
table { width: 100%; }
.persona td:last-child, .findings td:first-child { min-width: 16rem; overflow-wrap: anywhere; }
section { margin-top: 3rem; border-top: 2px solid var(--line); }
h2 { display: flex; justify-content: space-between; gap: 1rem; margin-top: 1.4rem; }
h4 { margin: 1.2rem 0 .2rem; }
.lines { white-space: pre-line; }
.score { white-space: nowrap; font-variant-numeric: tabular-nums; }
.bar { display: inline-block; width: 5rem; height: .5rem; margin-inline-end: .5rem; border-radius: .25rem; background: var(--line); }
.bar span { display: block; height: 100%; border-radius: inherit; background: var(--link); }
details { margin: .7rem 0; padding: .6rem 1rem; border: 1px solid var(--line); border-radius: .5rem; }
summary { cursor: pointer; }
.step { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr)); gap: 1rem; padding: .8rem 0; break-inside: avoid; }
.step img { justify-self: center; max-height: 24rem; border: 1px solid var(--line); border-radius: .4rem; }
.step p { margin: .3rem 0; }
`;

export function reportHtml({ report, screenshots }: Evaluation): string {
  const body = html`
<h1>${report.plan_name}</h1>
<p class="soft">${report.target_url} · ${report.generated_at.slice(0, 10)} · run ${report.run_id.slice(0, 8)}</p>
<p dir="auto">${report.description}</p>
<p><strong>${headline(report)}</strong></p>
${table(OVERVIEW_HEADER, overviewRows(report))}
<p class="soft">${METHOD}</p>
<section class="findings">
<h2>Findings</h2>
${report.site_findings.length > 0 && table(FINDINGS_HEADER, findingRows(report))}
<p class="soft">${findingsNote(report)}</p>
</section>
${report.persona_reports.map((persona) => personaSection(persona, screenshots))}`;
  return htmlPage({ title: `Evaluation: ${report.plan_name}`, style: STYLE, body });
}

function table(header: readonly string[], rows: readonly (readonly (string | number | Markup)[])[]): Markup {
  return html`<div class="scroll"><table>
<thead><tr>${header.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td class="lines" dir="auto">${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;
}

function scoreMark(score: number | null): Markup {
  if (score === null) return html`<span class="score bad">${scoreText(score)}</span>`;
  const bar = html`<span class="bar"><span style="width: ${Math.round(score * 10)}%"></span></span>`;
  return html`<span class="score">${bar}${scoreText(score)}</span>`;
}

function personaSection(persona: PersonaReport, screenshots: Screenshots): Markup {
  const { dimension_scores, recommendations } = persona;
  const rows = dimension_scores.map((row) => [
    row.dimension,
    row.weight,
    scoreMark(row.score),
    row.rationale,
  ]);
  const advice = html`<h3>Recommendations</h3><ul>${recommendations.map((text) => html`<li dir="auto">${text}</li>`)}</ul>`;
  return html`<section class="persona">
<h2><span>${persona.persona_display_name}</span> ${scoreMark(persona.overall_score)}</h2>
<p class="soft">${[persona.persona_name, persona.model, usageText(persona.total_usage)].filter(Boolean).join(" · ")}</p>
${persona.summary && html`<blockquote dir="auto">${persona.summary}</blockquote>`}
${table(["Dimension", "Weight", "Score", "Why"], rows)}
${recommendations.length > 0 && advice}
<h3>Tasks</h3>
${persona.walks.map((walk) => walkDetails(persona, walk, screenshots))}
</section>`;
}

function walkDetails(persona: PersonaReport, walk: PersonaReport["walks"][number], screenshots: Screenshots) {
  const steps = stepsOf(persona, walk).map((step, index, all) => {
    const isNewInstruction = step.step_instruction !== all[index - 1]?.step_instruction;
    return html`${isNewInstruction && html`<h4 dir="auto">${step.step_instruction}</h4>`}
${stepRow(step, index + 1, screenshots.get(step.screenshot ?? ""))}`;
  });
  const ending = `Session ${walk.session_id?.slice(0, 8)} ended: ${walk.exit_reason}.`;
  const usage = `Scoring: ${usageText(walk.scoring_usage)}. In all: ${usageText(walk.total_usage)}.`;
  return html`<details open>
<summary><strong>${walk.task_name}</strong> · ${scoreMark(walk.score)}</summary>
${walk.missing_because && html`<p class="bad">${walk.missing_because}</p>`}
${steps}
${walk.session_id && html`<p class="soft">${ending} ${usage}</p>`}
</details>`;
}

function stepRow(step: PersonaReport["findings"][number], number: number, jpeg: Buffer | undefined): Markup {
  return html`<div class="step">
${jpeg && html`<img alt="The page before action ${number}" src="data:image/jpeg;base64,${jpeg.toString("base64")}">`}
<div>
<blockquote dir="auto">${step.observation}</blockquote>
<p><strong>${number}. ${step.action_taken}</strong></p>
<p dir="auto">${step.reasoning}</p>
<p class="${step.ok ? "soft" : "bad"}">${step.result}</p>
<p class="soft">${step.url}<br>${usageText(step.usage)}</p>
</div></div>`;
}

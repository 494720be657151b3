import { html } from "hono/html";
import { htmlPage, type Markup } from "../../report/html-page.js";
import { PERMUTATIONS } from "../outcomes/archetype-effect.js";
import { NEAR_COPY } from "../outcomes/repetition.js";
import type { StudyResults } from "../outcomes/study-results.js";
import type { Validity } from "../outcomes/validity.js";
import type { DataTable } from "./data-table.js";
import { htmlTable } from "./html-table.js";
import { methodsOf } from "./methods.js";
import {
  counted,
  decimal,
  differenceText,
  effectText,
  INTERVAL_NOTE,
  meanText,
  NO_VALUE,
  percentage,
  pText,
} from "./numbers.js";
import { forestPlot, meansPlot, transitionsPlot, valencePlot } from "./plots.js";
import type { OutcomeSummary, StudySummary } from "./summary.js";

const STYLE = `
h1 { font-size: 1.9rem; }
h2 { border-top: 1px solid var(--line); padding-top: 1.4rem; }
li { margin: .3rem 0; }
.caveat { margin: 1.5rem 0; padding: .9rem 1.1rem; background: var(--card); border-inline-start: 4px solid var(--bad); font-weight: 600; }
.warnings { font-size: .92rem; }
.plot { min-width: 40rem; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1.2rem; margin: 0 0 .4rem; padding: 0; list-style: none; color: var(--ink); }
table { width: 100%; }
tbody th { font-weight: 400; }
.figures td, .figures thead th + th { text-align: end; }
.figures td, .figures thead th + th { white-space: nowrap; }
.prose code { overflow-wrap: anywhere; }
pre { padding: .7rem 1rem; background: var(--card); border-radius: .5rem; white-space: pre-wrap; }
summary { cursor: pointer; }
`;

const bullets = (lines: readonly string[], className = "") =>
  html`<ul class="${className}">${lines.map((line) => html`<li>${line}</li>`)}</ul>`;

export function reportHtml(
  results: StudyResults,
  summary: StudySummary,
  validity: Validity,
  tables: readonly DataTable[],
): string {
  const { study, cells } = results;
  const { caveat, answer, warnings, progress, outcomes } = summary;
  const counts = cells.map((cell) => [
    cell.label,
    cell.planned,
    cell.finished,
    cell.failed,
    cell.missing,
    cell.failed_attempts,
    cell.friends,
    cell.units,
  ]);
  const factors = study.definition.factors.map(({ name }) => name).join(" · ") || "Cell";
  const body = html`<h1 dir="auto">${study.definition.question ?? study.name}</h1>
<p class="soft">Study ${study.name} · ${progress.finished} of ${counted(progress.planned, "walk")} finished ·
${counted(progress.units, "independent unit")}${progress.missing > 0 && html` · <strong class="bad">unfinished</strong>`}</p>
<p class="caveat">${caveat}</p>
<h2>Answer</h2>
${bullets(answer)}
<p class="soft">${INTERVAL_NOTE}</p>
${warnings.length > 0 && html`<h2>Warnings</h2>${bullets(warnings, "warnings")}`}
<h2>Walks</h2>
${htmlTable("Walks in each cell", [factors, "Planned", "Finished", "Failed", "Yet to run", "Errors", "Friends", "Units"], counts)}
<p class="soft">Errors include attempts that a retry made good. Units are independent within a cell: friends, visits and a
shared canvas count once.</p>
${outcomes.map((outcome) => outcomeSection(outcome, results, factors))}
<h2>Mood</h2>
${valencePlot(cells) ?? html`<p>No walker has reflected.</p>`}
${transitionsPlot(cells)}
${validitySection(validity, factors)}
<h2>Methods</h2>
${methodsOf(results)}
<h2>Data and codebook</h2>
<p>Each table comes as CSV and as JSON Lines. In CSV, text that a spreadsheet would run as a formula has a leading
<code>'</code>; JSON Lines is exact.</p>
${tables.map(codebookSection)}`;
  return htmlPage({ title: `${study.name}: a study of simulated people`, style: STYLE, body });
}

function outcomeSection(outcome: OutcomeSummary, { cells }: StudyResults, factors: string): Markup {
  const { label, kind, meaning, unentered, comparisons } = outcome;
  const means = outcome.cells.map((cell) => [
    cell.label,
    meanText(cell, kind),
    decimal(cell.sd),
    cell.n,
    cell.walks,
  ]);
  const differences = comparisons.map((one) => [
    one.label,
    differenceText(one, kind),
    effectText(one),
    one.test ?? NO_VALUE,
    one.n,
    pText(one.p),
    one.significant ? html`<strong>${pText(one.pHolm)}</strong>` : pText(one.pHolm),
  ]);
  return html`<h2>${label}</h2>
<p class="soft">${meaning} For a walker who never entered: ${unentered}.</p>
${meansPlot(outcome, cells)}
${htmlTable(`${label} in each cell`, [factors, "Mean [95% CI]", "SD", "Units", "Walks"], means)}
${forestPlot(outcome)}
${comparisons.length > 0 && htmlTable(`Differences in ${label}`, ["Comparison", "Difference [95% CI]", "Effect size", "Test", "n", "p", "Holm p"], differences)}`;
}

function validitySection({ cells, archetypes }: Validity, factors: string): Markup {
  const rows = cells.map((cell) => [
    cell.label,
    cell.messages,
    percentage(cell.spoken_share),
    cell.undetectable,
    percentage(cell.repeated_share),
    percentage(cell.echoed_share),
  ]);
  const header = [
    factors,
    "Messages",
    "In a language it speaks",
    "Undetectable",
    "Repeats itself",
    "Repeats another",
  ];
  const difference = archetypes
    ? `${archetypes.p <= 0.05 ? "Archetypes differ in what they do." : "Archetypes cannot be told apart by what they do."}
Among ${archetypes.personas} personas of ${archetypes.archetypes} archetypes, the archetype explains ${percentage(archetypes.explained)} of the variance
in their shares of each action, against ${percentage(archetypes.by_chance)} in ${PERMUTATIONS} seeded shuffles
(effect beyond chance ${decimal(archetypes.beyond_chance)}, where 1 is the most; uncorrected p = ${pText(archetypes.p)}).
Where a factor sets the archetype, whatever else it sets is counted in.`
    : "Archetypes were not compared. That takes two archetypes, two acting personas in one of them, and some variety in their actions.";
  return html`<h2>Validity checks</h2>
${htmlTable("Checks of the messages", header, rows)}
<p class="soft">Languages are detected automatically, and short messages can be mistaken; undetectable ones are left out of the
share. A repeat has a Jaccard similarity of at least ${NEAR_COPY} in character trigrams: to an earlier message of the walk,
or to one by another persona in the cell. The latter grows with the size of the cell.</p>
<p>${difference}</p>`;
}

function codebookSection({ name, row, columns, rows }: DataTable): Markup {
  const entries = columns.map(({ name, type, meaning, unentered }) => [
    name,
    type,
    unentered ? `${meaning} Never entered: ${unentered}.` : meaning,
  ]);
  return html`<details><summary><code>${name}</code>: ${counted(rows.length, "row")}. ${row}.</summary>
${htmlTable(`Columns of ${name}`, ["Column", "Type", "Meaning"], entries, "prose")}</details>`;
}

import { transitionsOf } from "../outcomes/mood-figures.js";
import type { StudyResults } from "../outcomes/study-results.js";
import type { Validity } from "../outcomes/validity.js";
import type { Interval } from "../statistics/types.js";
import { type Column, type DataTable, dataTable, number, text } from "./data-table.js";
import type { OutcomeSummary, StudySummary } from "./summary.js";
import { factorColumns } from "./walk-tables.js";

const OUTCOME: Column<{ outcome: OutcomeSummary }> = text(
  "outcome",
  "The column of walks that was analysed.",
  ({ outcome }) => outcome.column,
);

const INTERVAL: Column<{ ci: Interval | null }>[] = [
  number(
    "ci_low",
    "The lower end of the 95% confidence interval, not corrected for multiplicity.",
    ({ ci }) => ci?.low,
  ),
  number("ci_high", "Its upper end.", ({ ci }) => ci?.high),
];

export function cellsTable(results: StudyResults, validity: Validity): DataTable {
  const rows = results.cells.map((cell, index) => ({ ...cell, checks: validity.cells[index] }));
  return dataTable<(typeof rows)[number]>("cells", "A cell", rows, [
    ...factorColumns(results),
    number("planned", "Walks planned.", ({ planned }) => planned),
    number("finished", "Planned walks that finished.", ({ finished }) => finished),
    number("failed", "Planned walks that ended in an error.", ({ failed }) => failed),
    number("missing", "Planned walks yet to run.", ({ missing }) => missing),
    number(
      "failed_attempts",
      "Errors, those made good by a later attempt included.",
      (row) => row.failed_attempts,
    ),
    number("friends", "Finished walks by invited friends.", ({ friends }) => friends),
    number("units", "Independent units with a finished walk.", ({ units }) => units),
    number(
      "spoken_share",
      "Of messages with a detected language, the share in one the persona speaks.",
      ({ checks }) => checks?.spoken_share,
    ),
    number(
      "repeated_share",
      "Of messages after a walk's first, the share that nearly copy an earlier one of it.",
      ({ checks }) => checks?.repeated_share,
    ),
    number(
      "echoed_share",
      "The share of messages that another persona in the cell nearly wrote too.",
      ({ checks }) => checks?.echoed_share,
    ),
  ]);
}

export function estimatesTable(results: StudyResults, { outcomes }: StudySummary): DataTable {
  const rows = outcomes.flatMap((outcome) => outcome.cells.map((cell) => ({ ...cell, outcome })));
  return dataTable<(typeof rows)[number]>("estimates", "An outcome in a cell", rows, [
    OUTCOME,
    ...factorColumns(results),
    number("n", "Independent units with a value.", ({ n }) => n),
    number("walks", "Walks with a value.", ({ walks }) => walks),
    number("mean", "The mean of the units' means. A proportion runs from 0 to 1.", ({ mean }) => mean),
    number("sd", "The standard deviation between units.", ({ sd }) => sd),
    ...INTERVAL,
  ]);
}

export function contrastsTable({ outcomes }: StudySummary): DataTable {
  const rows = outcomes.flatMap((outcome) => outcome.comparisons.map((one) => ({ ...one, outcome })));
  return dataTable<(typeof rows)[number]>("contrasts", "A contrast or an interaction", rows, [
    OUTCOME,
    text("factor", "The factor compared.", ({ terms }) => terms[0]?.factor),
    text("level", "Its level.", ({ terms }) => terms[0]?.level),
    text("reference", "The level that is subtracted.", ({ terms }) => terms[0]?.reference),
    text(
      "by_factor",
      "An interaction's second factor. Missing for a contrast.",
      ({ terms }) => terms[1]?.factor,
    ),
    text("by_level", "The second factor's level.", ({ terms }) => terms[1]?.level),
    text("by_reference", "The second factor's reference.", ({ terms }) => terms[1]?.reference),
    number(
      "estimate",
      "Level minus reference, averaged over other factors. For an interaction, the difference of two such differences.",
      ({ estimate }) => estimate,
    ),
    ...INTERVAL,
    text("effect_name", "The kind of effect size.", ({ effectSize }) => effectSize?.name),
    number("effect_size", "Its value.", ({ effectSize }) => effectSize?.value),
    text("test", "The test. Missing when the data allow none.", ({ test }) => test),
    number("statistic", "The test's statistic.", ({ statistic }) => statistic),
    number("df", "The degrees of freedom of a t test.", ({ df }) => df),
    number("p", "The two-sided p-value.", ({ p }) => p),
    number("p_holm", "The p-value after Holm's correction over this whole table.", ({ pHolm }) => pHolm),
    number("significant", "1 if p_holm is at most 0.05.", ({ significant }) => Number(significant)),
    number("n", "Independent units used, or complete pairs.", ({ n }) => n),
    number("pairs_dropped", "Incomplete pairs left out.", ({ pairsDropped }) => pairsDropped),
    number(
      "detectable_effect",
      "The standardised effect found 80% of the time at this n, before correction.",
      (row) => row.detectableEffect,
    ),
  ]);
}

export function transitionsTable(results: StudyResults): DataTable {
  const rows = results.cells.flatMap(({ cell, walks }) =>
    transitionsOf(walks).map((turn) => ({ ...turn, cell })),
  );
  return dataTable<(typeof rows)[number]>("transitions", "A pair of successive moods in a cell", rows, [
    ...factorColumns(results),
    text("mood_from", "The mood before a reflection.", ({ from }) => from),
    text("mood_to", "The mood after it, which may be the same.", ({ to }) => to),
    number("count", "How many reflections. They are not independent.", ({ count }) => count),
  ]);
}

import { compare, type Sample } from "./compare.js";
import { cellKey, cellsOf, checkInput, contrastsOf, interactionsOf } from "./design.js";
import { holm } from "./holm.js";
import { tInterval } from "./means.js";
import { mean, sum, variance } from "./moments.js";
import { wilson } from "./proportions.js";
import type {
  Analysis,
  AnalysisInput,
  Cell,
  CellSummary,
  Factor,
  Outcome,
  OutcomeAnalysis,
} from "./types.js";
import { type Layout, layOut, readingsOf } from "./units.js";
import { warningsFor } from "./warnings.js";

export type * from "./types.js";
export { holm };

/** Estimates and tests every outcome of a study, as one family. See docs/statistics.md. */
export function analyse(input: AnalysisInput): Analysis {
  const { factors, paired, alpha = 0.05 } = input;
  checkInput(input, alpha);
  const layout = layOut(input);
  const outcomes = input.outcomes.map((outcome) => analyseOutcome(outcome, factors, layout, alpha));

  const family = outcomes.flatMap(({ contrasts, interactions }) => [...contrasts, ...interactions]);
  const adjusted = holm(family.map(({ p }) => p));
  for (const [index, comparison] of family.entries()) {
    comparison.pHolm = adjusted[index] ?? null;
    comparison.significant = comparison.pHolm !== null && comparison.pHolm <= alpha;
  }
  const unpaired =
    paired && layout.blocks.length > 0 ? layout.between.filter(({ levels }) => levels.length > 1) : [];
  const warnings = unpaired.map(
    ({ name }) =>
      `No pair appears at two levels of ${name}, so its levels are compared as independent groups.`,
  );
  return { alpha, paired, familySize: family.filter(({ p }) => p !== null).length, outcomes, warnings };
}

function analyseOutcome(
  { name, kind }: Outcome,
  factors: readonly Factor[],
  layout: Layout,
  alpha: number,
): OutcomeAnalysis {
  const readings = layout.blocks.map((block) => readingsOf(block, name));
  const binary =
    kind === "proportion" &&
    readings.every((block) =>
      [...block.values()].every(({ value, walks }) => walks === 1 && Number.isInteger(value)),
    );
  const sample: Sample = { ...layout, factors, cells: cellsOf(factors), readings, binary, alpha };
  const outcome: Omit<OutcomeAnalysis, "warnings"> = {
    name,
    kind,
    analysedAs: binary ? "proportion" : "continuous",
    cells: sample.cells.map((cell) => summarise(sample, cell, kind)),
    contrasts: contrastsOf(factors).map((terms) => compare(sample, terms)),
    interactions: interactionsOf(factors).map((terms) => compare(sample, terms)),
  };
  return { ...outcome, warnings: warningsFor(outcome) };
}

function summarise(
  { factors, readings, binary, alpha }: Sample,
  cell: Cell,
  kind: Outcome["kind"],
): CellSummary {
  const key = cellKey(factors, cell);
  const units = readings.map((block) => block.get(key)).filter((reading) => reading !== undefined);
  const values = units.map(({ value }) => value);
  const n = values.length;
  const counted = { cell, n, walks: sum(units.map(({ walks }) => walks)), mean: n > 0 ? mean(values) : null };
  if (n < 2) return { ...counted, sd: null, ci: null };
  const sd = Math.sqrt(variance(values));
  if (binary) return { ...counted, sd, ci: wilson(sum(values), n, alpha) };
  if (sd === 0) return { ...counted, sd, ci: null };
  const { low, high } = tInterval(mean(values), sd / Math.sqrt(n), n - 1, alpha);
  const ci = kind === "proportion" ? { low: Math.max(0, low), high: Math.min(1, high) } : { low, high };
  return { ...counted, sd, ci };
}

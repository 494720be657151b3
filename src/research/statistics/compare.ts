import { cellKey, termsLabel, weightsOf } from "./design.js";
import { tQuantile } from "./distributions.js";
import { compareMeans, type Stratum, scoresOf, UNTESTED } from "./means.js";
import { mean, sum } from "./moments.js";
import { comparePairedProportions, compareProportions, proportionEffect } from "./proportions.js";
import type { Cell, Comparison, Factor, Inference, Term } from "./types.js";
import { append, type Layout, type Reading } from "./units.js";

const POWER = 0.8;

/** One outcome's data. `readings` runs parallel to `blocks`. */
export interface Sample extends Layout {
  factors: readonly Factor[];
  cells: Cell[];
  readings: Map<string, Reading>[];
  binary: boolean;
  alpha: number;
}

export function compare(sample: Sample, terms: Term[]): Comparison {
  const { strata, pairsDropped } = stratify(sample, terms);
  const withinPairs = terms.every(({ factor }) => !sample.between.some(({ name }) => name === factor));
  const fewest = Math.min(...strata.map(({ rows }) => rows.length));
  const estimate = fewest > 0 ? sum(strata.map((stratum) => mean(scoresOf(stratum)))) : null;
  return {
    label: termsLabel(terms),
    terms,
    ...(fewest < 2 ? { ...UNTESTED, estimate } : infer(sample, strata, withinPairs, terms.length > 1)),
    pHolm: null,
    significant: false,
    n: sum(strata.map(({ rows }) => rows.length)),
    pairsDropped,
    detectableEffect: fewest < 2 ? null : detectableEffect(strata, withinPairs, sample.alpha),
  };
}

/** Splits a comparison's cells into sets with no persona in common, keeping the pairs complete in each. */
function stratify({ factors, between, cells, blocks, readings }: Sample, terms: readonly Term[]) {
  const groups = new Map<string, { key: string; weight: number }[]>();
  for (const { cell, weight } of weightsOf(cells, terms)) {
    append(groups, cellKey(between, cell), { key: cellKey(factors, cell), weight });
  }
  let pairsDropped = 0;
  const strata = [...groups.values()].map((group): Stratum => {
    const rows: number[][] = [];
    for (const [index, block] of blocks.entries()) {
      if (!group.some(({ key }) => block.has(key))) continue;
      const row = group.map(({ key }) => readings[index]?.get(key)?.value);
      if (row.every((value) => value !== undefined)) rows.push(row);
      else if (group.length > 1) pairsDropped++;
    }
    return { weights: group.map(({ weight }) => weight), rows };
  });
  return { strata, pairsDropped };
}

function infer(
  { binary, alpha }: Sample,
  strata: Stratum[],
  withinPairs: boolean,
  interaction: boolean,
): Inference {
  if (!binary) return compareMeans(strata, withinPairs, alpha);
  const [first] = strata;
  let inference: Inference;
  if (strata.every(({ weights }) => weights.length === 1)) inference = compareProportions(strata, alpha);
  else if (strata.length === 1 && first?.weights.length === 2)
    inference = comparePairedProportions(first, alpha);
  else inference = compareMeans(strata, withinPairs, alpha);
  return { ...inference, effectSize: inference.p === null ? null : proportionEffect(strata, interaction) };
}

/** The usual approximation to the noncentral t: both quantiles, in standard errors. */
function detectableEffect(strata: readonly Stratum[], withinPairs: boolean, alpha: number): number {
  const df = sum(strata.map(({ rows }) => rows.length - 1));
  const share = ({ weights }: Stratum) => (withinPairs ? 1 / strata.length : sum(weights.map(Math.abs)));
  const error = sum(strata.map((stratum) => share(stratum) ** 2 / stratum.rows.length));
  return (tQuantile(1 - alpha / 2, df) + tQuantile(POWER, df)) * Math.sqrt(error);
}

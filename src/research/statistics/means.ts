import { tQuantile, tTwoSided } from "./distributions.js";
import { mean, pooledSd, sum, variance } from "./moments.js";
import type { EffectSize, Inference, Interval } from "./types.js";

/** Independent of every other stratum: a row for each unit or pair, a column for each of its cells. */
export interface Stratum {
  weights: number[];
  rows: number[][];
}

export const scoresOf = ({ weights, rows }: Stratum): number[] =>
  rows.map((row) => sum(row.map((value, column) => value * (weights[column] ?? 0))));

export const columnsOf = ({ weights, rows }: Stratum): number[][] =>
  weights.map((_, column) => rows.map((row) => row[column] ?? 0));

export const UNTESTED: Inference = {
  estimate: null,
  ci: null,
  effectSize: null,
  test: null,
  statistic: null,
  df: null,
  p: null,
};

export function tInterval(estimate: number, standardError: number, df: number, alpha: number): Interval {
  const margin = tQuantile(1 - alpha / 2, df) * standardError;
  return { low: estimate - margin, high: estimate + margin };
}

/** Welch-Satterthwaite over the strata's scores. With one stratum this is the paired t test. */
export function compareMeans(strata: readonly Stratum[], withinPairs: boolean, alpha: number): Inference {
  const parts = strata.map((stratum) => {
    const scores = scoresOf(stratum);
    const scale = mean(stratum.rows.flat().map(Math.abs));
    return { n: scores.length, centre: mean(scores), error: variance(scores, scale) / scores.length };
  });
  const estimate = sum(parts.map(({ centre }) => centre));
  const error = sum(parts.map((part) => part.error));
  if (error === 0) return { ...UNTESTED, estimate };

  const df = 1 / sum(parts.map((part) => (part.error / error) ** 2 / (part.n - 1)));
  const statistic = estimate / Math.sqrt(error);
  return {
    estimate,
    ci: tInterval(estimate, Math.sqrt(error), df, alpha),
    effectSize: withinPairs ? dz(estimate, strata) : hedgesG(estimate, strata),
    test: strata.length === 1 ? "paired t" : "Welch t",
    statistic,
    df,
    p: tTwoSided(statistic, df),
  };
}

function dz(estimate: number, strata: readonly Stratum[]): EffectSize | null {
  // Each stratum's scores carry its share of the average; a pair's own difference is that many times larger.
  const sd = pooledSd(strata.map(scoresOf)).sd * strata.length;
  return sd > 0 ? { name: "d_z", value: estimate / sd } : null;
}

function hedgesG(estimate: number, strata: readonly Stratum[]): EffectSize | null {
  const { sd } = pooledSd(strata.flatMap(columnsOf));
  const df = sum(strata.map(({ rows }) => rows.length - 1));
  return sd > 0 ? { name: "Hedges' g", value: (estimate / sd) * (1 - 3 / (4 * df - 1)) } : null;
}

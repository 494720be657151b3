import { fairCoinCdf, logChoose, zQuantile, zTwoSided } from "./distributions.js";
import { columnsOf, type Stratum, UNTESTED } from "./means.js";
import { sum } from "./moments.js";
import type { EffectSize, Inference, Interval } from "./types.js";

interface Count {
  hits: number;
  n: number;
  weight: number;
}

export function wilson(hits: number, n: number, alpha: number): Interval {
  const z = zQuantile(1 - alpha / 2);
  const centre = (hits + z ** 2 / 2) / (n + z ** 2);
  const margin = (z * Math.sqrt((hits * (n - hits)) / n + z ** 2 / 4)) / (n + z ** 2);
  return { low: hits === 0 ? 0 : centre - margin, high: hits === n ? 1 : centre + margin };
}

const countsOf = (stratum: Stratum): Count[] =>
  columnsOf(stratum).map((values, column) => ({
    hits: sum(values),
    n: values.length,
    weight: stratum.weights[column] ?? 0,
  }));

const estimateOf = (counts: readonly Count[]) =>
  sum(counts.map(({ hits, n, weight }) => (weight * hits) / n));

const isConstant = (counts: readonly Count[]) =>
  counts.every(({ hits }) => hits === 0) || counts.every(({ hits, n }) => hits === n);

/** Newcombe's square-and-add of Wilson intervals. `correlation` is for two paired cells. */
function newcombe(counts: readonly Count[], alpha: number, correlation = 0): Interval {
  const reaches = counts.map(({ hits, n, weight }) => {
    const { low, high } = wilson(hits, n, alpha);
    const ends = [weight * (low - hits / n), weight * (high - hits / n)];
    return { down: -Math.min(...ends), up: Math.max(...ends) };
  });
  const combine = (lengths: number[]) => {
    const shared = 2 * correlation * lengths.reduce((product, length) => product * length, 1);
    return Math.sqrt(Math.max(0, sum(lengths.map((length) => length ** 2)) - shared));
  };
  return {
    low: estimateOf(counts) - combine(reaches.map(({ down }) => down)),
    high: estimateOf(counts) + combine(reaches.map(({ up }) => up)),
  };
}

/** Cohen's h compares two proportions, so an interaction keeps its own scale. */
export function proportionEffect(strata: readonly Stratum[], interaction: boolean): EffectSize {
  const counts = strata.flatMap(countsOf);
  if (interaction) return { name: "risk difference", value: estimateOf(counts) };
  const angle = (side: Count[]) => 2 * Math.asin(Math.sqrt(Math.min(1, Math.abs(estimateOf(side)))));
  const value =
    angle(counts.filter(({ weight }) => weight > 0)) - angle(counts.filter(({ weight }) => weight < 0));
  return { name: "Cohen's h", value };
}

/** Independent cells, one to a stratum. */
export function compareProportions(strata: readonly Stratum[], alpha: number): Inference {
  const counts = strata.flatMap(countsOf);
  const described = { ...UNTESTED, estimate: estimateOf(counts), ci: newcombe(counts, alpha) };
  if (isConstant(counts)) return described;
  const [reference, level] = counts;
  if (reference && level && counts.length === 2) {
    return { ...described, test: "Fisher mid-p", statistic: level.hits, p: fisherMidP(level, reference) };
  }
  // Price and Bonett: two hits and two misses, spread over the cells, keep the z test honest near 0 and 1.
  const extra = 2 / counts.length;
  const padded = counts.map(({ hits, n, weight }) => ({ hits: hits + extra, n: n + 2 * extra, weight }));
  const error = sum(padded.map(({ hits, n, weight }) => (weight ** 2 * hits * (n - hits)) / n ** 3));
  const statistic = estimateOf(padded) / Math.sqrt(error);
  return { ...described, test: "adjusted Wald z", statistic, p: zTwoSided(statistic) };
}

function fisherMidP(first: Count, second: Count): number {
  const hits = first.hits + second.hits;
  const tables = logChoose(first.n + second.n, hits);
  let below = 0;
  let above = 0;
  for (let k = Math.max(0, hits - second.n); k <= Math.min(hits, first.n); k++) {
    const chance = Math.exp(logChoose(first.n, k) + logChoose(second.n, hits - k) - tables);
    const share = k === first.hits ? chance / 2 : chance;
    if (k <= first.hits) below += share;
    if (k >= first.hits) above += share;
  }
  return Math.min(1, 2 * Math.min(below, above));
}

/** Two cells with the same pairs, the reference first. */
export function comparePairedProportions(stratum: Stratum, alpha: number): Inference {
  const pairs = (reference: number, level: number) =>
    stratum.rows.filter((row) => row[0] === reference && row[1] === level).length;
  const [both, gained, lost, neither] = [pairs(1, 1), pairs(0, 1), pairs(1, 0), pairs(0, 0)];
  const margins = (both + gained) * (lost + neither) * (both + lost) * (gained + neither);
  const agreement = both * neither - gained * lost;
  const corrected = agreement > 0 ? Math.max(0, agreement - stratum.rows.length / 2) : agreement;
  const counts = countsOf(stratum);
  const ci = newcombe(counts, alpha, margins === 0 ? 0 : corrected / Math.sqrt(margins));
  const described = { ...UNTESTED, estimate: estimateOf(counts), ci };
  if (gained + lost === 0) return described;
  const p = Math.min(1, 2 * fairCoinCdf(Math.min(gained, lost), gained + lost));
  return { ...described, test: "exact McNemar", statistic: gained, p };
}

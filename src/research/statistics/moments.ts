export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Rounding makes equal values differ in their last digits, which a t test would take for precision. */
const ROUNDING = 1e-12;

/** Sample variance of two or more values. `scale` is the size of the numbers they were computed from. */
export function variance(values: readonly number[], scale = 0): number {
  const centre = mean(values);
  const spread = sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
  return Math.sqrt(spread) <= ROUNDING * Math.max(scale, Math.abs(centre)) ? 0 : spread;
}

export function pooledSd(samples: readonly (readonly number[])[]): { sd: number; df: number } {
  const df = sum(samples.map((sample) => sample.length - 1));
  return { sd: Math.sqrt(sum(samples.map((sample) => (sample.length - 1) * variance(sample))) / df), df };
}

import { sum } from "../statistics/moments.js";

/** Null when there is nothing to average. Missing values are left out. */
export function meanOfKnown(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length ? sum(known) / known.length : null;
}

export function share(part: number, whole: number): number | null {
  return whole ? part / whole : null;
}

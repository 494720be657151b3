export interface Weighted {
  score: number | null;
  weight: number;
}

/** The weighted mean of the scores that exist. A missing score takes its weight with it, and never counts as 0. */
export function weightedMean(parts: readonly Weighted[]): number | null {
  const given = parts.flatMap(({ score, weight }) => (score === null ? [] : [{ score, weight }]));
  if (given.length === 0) return null;
  const total = given.reduce((sum, { score, weight }) => sum + score * weight, 0);
  return total / given.reduce((sum, { weight }) => sum + weight, 0);
}

export function mean(scores: readonly (number | null)[]): number | null {
  return weightedMean(scores.map((score) => ({ score, weight: 1 })));
}

export function rounded(score: number | null): number | null {
  return score === null ? null : Math.round(score * 100) / 100;
}

import type { Campaign } from "../campaign.js";

export const AUTHORED = "authored:";

/** The source of each missing member: always the one that is furthest below its share. */
export function missingSources(cast: Campaign["cast"], existing: readonly string[]): string[] {
  const authored = Object.entries(cast.authored).map(([id, weight]) => ({ source: AUTHORED + id, weight }));
  const given = [
    { source: "random", weight: cast.random },
    { source: "invented", weight: cast.invented },
    ...authored,
  ]
    .filter(({ weight }) => weight > 0)
    .map((share) => ({ ...share, count: existing.filter((source) => source === share.source).length }));
  const shares = given.length ? given : [{ source: "random", weight: 1, count: 0 }];
  const claim = ({ weight, count }: (typeof shares)[number]) => weight / (2 * count + 1);
  return Array.from({ length: Math.max(0, cast.size - existing.length) }, () => {
    const next = shares.reduce((best, share) => (claim(share) > claim(best) ? share : best));
    next.count += 1;
    return next.source;
  });
}

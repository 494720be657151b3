import { cellLabel } from "./design.js";
import type { Comparison, OutcomeAnalysis } from "./types.js";

/** Cohen's "large": a comparison that cannot find even this is too small. */
const LARGE_EFFECT = 0.8;

export function warningsFor(outcome: Omit<OutcomeAnalysis, "warnings">): string[] {
  const { cells, kind, analysedAs, contrasts, interactions } = outcome;
  if (cells.every(({ n }) => n === 0))
    return ["No walk has a value for this outcome, so nothing was estimated."];
  const warnings: string[] = [];
  for (const { cell, n, sd } of cells) {
    const label = cellLabel(cell);
    if (n === 0) warnings.push(`No data for ${label}: comparisons that need this cell are left empty.`);
    if (n === 1)
      warnings.push(`Only one independent unit in ${label}: an interval or a test needs two or more.`);
    if (sd === 0 && analysedAs === "continuous")
      warnings.push(`No variance in ${label}, so it has no interval.`);
  }
  if (kind !== analysedAs) {
    warnings.push("This proportion is a share within each unit, so it is analysed as a continuous outcome.");
  }
  return [...warnings, ...[...contrasts, ...interactions].flatMap(comparisonWarnings)];
}

function comparisonWarnings({ label, n, p, pairsDropped, detectableEffect }: Comparison): string[] {
  const notes: string[] = [];
  if (pairsDropped > 0) {
    notes.push(`${pairsDropped} incomplete ${pairsDropped === 1 ? "pair was" : "pairs were"} left out.`);
  }
  if (detectableEffect === null) {
    notes.push("n is too small to test. Each cell needs at least two independent units or complete pairs.");
  } else if (p === null) {
    notes.push("there is no variance to test the difference against, so it has no p-value.");
  } else if (detectableEffect > LARGE_EFFECT) {
    notes.push(
      `n = ${n} is too small. The smallest effect it would detect 80% of the time is about ` +
        `${detectableEffect.toFixed(2)} standard deviations, so finding nothing says little. Add independent walks.`,
    );
  }
  return notes.map((note) => `${label}: ${note}`);
}

import { groupBy } from "../study/attempts.js";
import { meanOfKnown } from "./arithmetic.js";
import { moodPathOf, turnsOf } from "./mood-path.js";
import type { FinishedWalk } from "./study-results.js";

export interface Transition {
  from: string;
  to: string;
  count: number;
}

/** How often each mood followed each other, or itself. The commonest come first. */
export function transitionsOf(walks: readonly FinishedWalk[]): Transition[] {
  const turns = walks
    .flatMap(({ trace }) => turnsOf(moodPathOf(trace)))
    .map(({ from, to }) => ({ from: from.label, to: to.label }));
  return [...groupBy(turns, (turn) => JSON.stringify(turn)).values()]
    .flatMap((same) => same.slice(0, 1).map((turn) => ({ ...turn, count: same.length })))
    .sort((a, b) => b.count - a.count);
}

/** One value for each unit that has any: the mean of its own. */
export function unitMeans<Item extends { unit: string }>(
  items: readonly Item[],
  read: (item: Item) => number | null,
): number[] {
  return [...groupBy(items, ({ unit }) => unit).values()].flatMap((own) => meanOfKnown(own.map(read)) ?? []);
}

/** The mean over the units that were still there at each step. */
export function valenceByStep(walks: readonly FinishedWalk[]) {
  const felt = walks.flatMap(({ unit, trace }) =>
    trace.reflections.map(({ step, valence }) => ({ unit, step: step ?? 0, valence })),
  );
  return [...groupBy(felt, ({ step }) => step)]
    .map(([step, own]) => {
      const means = unitMeans(own, ({ valence }) => valence);
      return { step, valence: meanOfKnown(means), units: means.length };
    })
    .sort((a, b) => a.step - b.step);
}

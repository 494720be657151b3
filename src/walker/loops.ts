import type { Memory } from "../mind/memory.js";

export interface Loop {
  nudge: string;
  /** Withheld for one turn, once nudging has not helped. */
  withhold?: string;
}

const NUDGE_AFTER = 3;
const WITHHOLD_AFTER = 5;

export function findLoop({ recent, said }: Memory): Loop | null {
  const last = recent.at(-1);
  if (!last) return null;
  // Five clicks that each lead somewhere are no loop.
  const streak =
    recent.length - 1 - recent.findLastIndex(({ action, advanced }) => advanced || action !== last.action);
  const tryAnother = "Choose a different action now.";

  if (streak >= NUDGE_AFTER) {
    const nudge = `You keep choosing ${last.action}. ${tryAnother}`;
    return streak >= WITHHOLD_AFTER ? { nudge, withhold: last.action } : { nudge };
  }
  if (streak >= 2 && recent.slice(-2).every(({ ok }) => !ok)) {
    return { nudge: `${last.action} has failed twice. ${tryAnother}` };
  }
  const [a, b, c, d] = recent.slice(-4).map(({ action, args }) => `${action} ${args}`);
  if (d !== undefined && a !== b && a === c && b === d) {
    return { nudge: `You are going back and forth between two actions. ${tryAnother}` };
  }
  if (said.slice(0, -1).includes(said.at(-1) ?? "")) {
    return { nudge: "You have said the same thing twice. Say something new, or do something else." };
  }
  return null;
}

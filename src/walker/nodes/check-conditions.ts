import { abortExit, type WalkerNode } from "../recorded.js";
import type { Exit } from "../state.js";

export const checkConditions: WalkerNode = (state, walk, record) => {
  const limit = walk.spec.limits.actions;
  const limitExit: Exit | null = state.actionCount >= limit ? { reason: "action limit", error: null } : null;
  const exit = state.exit ?? limitExit ?? abortExit(walk);
  record.result = exit ? `Stops: ${exit.reason}.` : `Goes on after ${state.actionCount} of ${limit} actions.`;
  return { exit };
};

import type { WalkContext } from "../context.js";
import { abortExit, type StepRecord, type WalkerNode } from "../recorded.js";
import type { Exit, WalkerState } from "../state.js";

const endedBy = (reason: Exit["reason"]): Exit => ({ reason, error: null });

export const checkConditions: WalkerNode = async (state, walk, record) => {
  const limit = walk.spec.limits.actions;
  const progress = state.exit ? {} : await advanceGoal(state, walk, record);
  const exit =
    state.exit ?? progress.exit ?? (state.actionCount >= limit ? endedBy("action limit") : abortExit(walk));
  if (exit?.reason === "time limit" || exit?.reason === "interrupted") record.cut_short = true;
  record.result = exit ? `Stops: ${exit.reason}.` : `Goes on after ${state.actionCount} of ${limit} actions.`;
  return { ...progress, exit };
};

/** Moves on when the walker has finished its goal or spent that goal's actions. */
async function advanceGoal(
  state: WalkerState,
  walk: WalkContext,
  record: StepRecord,
): Promise<Partial<WalkerState>> {
  const { goal, actionCount, finished } = state;
  const isSpent = goal !== null && actionCount - goal.startedAt >= goal.max_actions;
  if (!finished && !isSpent) return {};
  const index = (goal?.index ?? 0) + 1;
  const next = walk.spec.goals[index] ?? (await walk.errand.nextGoal?.(state, walk));
  if (next && !walk.spec.goals[index]) record.next_goal = next;
  return next
    ? { goal: { ...next, index, startedAt: actionCount } }
    : { exit: endedBy(finished ?? "action limit") };
}

import type { AnswerFormat } from "../mind/answers.js";
import type { Question, Situation } from "../mind/mind.js";
import type { WalkContext } from "./context.js";
import { findLoop } from "./loops.js";
import type { WalkerState } from "./state.js";

export function situationOf(state: WalkerState, { visit }: WalkContext): Situation {
  const { mood, actionCount, observation, memory } = state;
  const loop = findLoop(memory);
  const tools = visit.tools.filter((tool) => tool.name !== loop?.withhold && (tool.isAvailable?.() ?? true));
  const goal = state.goal?.instruction ?? null;
  const exitReason = state.exit?.reason ?? null;
  return { mood, actionCount, observation, memory, tools, nudge: loop?.nudge ?? null, goal, exitReason };
}

export function questionFor<T>(
  state: WalkerState,
  walk: WalkContext,
  prompt: string,
  format: AnswerFormat<T>,
  signal = walk.signal,
): Question<T> {
  signal.throwIfAborted();
  const { system, meter } = walk;
  const images = state.image && !state.exit ? [state.image] : undefined;
  return {
    system,
    prompt: walk.trace.redact(prompt),
    format,
    images,
    situation: situationOf(state, walk),
    signal,
    meter,
  };
}

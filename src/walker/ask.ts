import type { AnswerFormat } from "../mind/answers.js";
import type { Question, Situation } from "../mind/mind.js";
import type { WalkContext } from "./context.js";
import { findLoop } from "./loops.js";
import type { WalkerState } from "./state.js";

export function situationOf(state: WalkerState, { visit }: WalkContext): Situation {
  const { mood, actionCount, observation, memory } = state;
  const loop = findLoop(memory);
  const tools = visit.tools.filter((tool) => tool.name !== loop?.withhold && (tool.isAvailable?.() ?? true));
  const exitReason = state.exit?.reason ?? null;
  return { mood, actionCount, observation, memory, tools, nudge: loop?.nudge ?? null, exitReason };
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
  return { system, prompt, format, situation: situationOf(state, walk), signal, meter };
}

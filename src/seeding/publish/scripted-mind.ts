import { type Choice, LEAVE } from "../../mind/choice.js";
import type { Mind } from "../../mind/mind.js";

/** Takes the actions in order and leaves. It calls no model. */
export function scriptedMind(purpose: string, actions: readonly Omit<Choice, "reason">[]): Mind {
  return {
    decide: async () => ({ reason: purpose, open: true }),
    reflect: async ({ situation: { mood } }) => ({
      thought: purpose,
      mood: mood.label,
      valence: mood.valence,
      arousal: mood.arousal,
    }),
    select: async ({ situation }) => ({
      reason: purpose,
      ...(actions[situation.actionCount] ?? { action: LEAVE, args: {} }),
    }),
    summarize: async () => ({ summary: purpose }),
  };
}

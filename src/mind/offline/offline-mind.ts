import { Random } from "../../persona/random.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Mind, Question } from "../mind.js";
import { canvasPolicy } from "./canvas-policy.js";
import { decide } from "./decide.js";
import type { Policy, Turn } from "./policy.js";
import { profileOf } from "./profile.js";
import { reflect } from "./reflect.js";
import { schemaPolicy } from "./schema-policy.js";
import { select } from "./select.js";
import { summarize } from "./summarize.js";
import { explore, webPolicy } from "./web-policy.js";

/**
 * A seeded, trait-driven mind that calls no model. It keeps no state: each answer follows from the spec, the
 * kind of question and the situation, so a walk can be resumed from any step.
 */
export function offlineMind(spec: WalkSpec): Mind {
  const policy = spec.site === "void-cast" ? canvasPolicy : spec.site === "web" ? webPolicy : schemaPolicy;
  const profile = profileOf(spec.persona);
  const answering =
    <T>(kind: keyof Mind, answer: (turn: Turn, policy: Policy) => T) =>
    async ({ situation, signal }: Question<T>): Promise<T> => {
      signal.throwIfAborted();
      const random = new Random(spec.seed, "offline", kind, situation.actionCount);
      return answer({ ...situation, spec, profile, random }, policy);
    };
  return {
    decide: answering("decide", decide),
    reflect: answering("reflect", reflect),
    select: answering("select", policy === webPolicy ? explore : select),
    summarize: answering("summarize", summarize),
  };
}

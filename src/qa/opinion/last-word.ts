import type { AnswerFormat } from "../../mind/answers.js";
import { BudgetError } from "../../mind/meter.js";
import type { Mind, Question } from "../../mind/mind.js";
import type { Model } from "../../mind/model/model.js";
import { eventsOf, type ModelCall } from "../../trace/events.js";
import type { WalkContext } from "../../walker/context.js";
import type { Errand } from "../../walker/errand.js";
import type { WalkerState } from "../../walker/state.js";

const RESERVED_SHARE = 0.2;
/** The next step's call, and an opinion that may cost as much as two. */
const RESERVED_CALLS = 3;

/**
 * For a walk that ends in an opinion. The walker stops looking around while its budget still has room for that, and
 * the opinion's summary stands in for the walk's own.
 */
export function savingForOpinion(summary: () => string | undefined) {
  let context: WalkContext | undefined;
  const sparing = <T>(question: Question<T>): Question<T> => {
    if (context) checkReserve(context);
    return question;
  };
  return {
    async beforeWalk(_state, walk) {
      context = walk;
    },
    mind({ takeTurn, ...mind }: Mind): Mind {
      return {
        decide: mind.decide,
        reflect: (question) => mind.reflect(sparing(question)),
        select: (question) => mind.select(sparing(question)),
        takeTurn: takeTurn && ((question) => takeTurn(sparing(question))),
        async summarize(question) {
          const written = summary();
          return written ? { summary: written } : mind.summarize(question);
        },
      };
    },
  } satisfies Errand;
}

/** Throws a BudgetError once the walk has only enough left for one opinion. */
function checkReserve({ trace, spec: { limits } }: WalkContext): void {
  const calls = eventsOf(trace.events, "model_call");
  const isLow = (cap: number, price: (call: ModelCall) => number) => {
    const prices = calls.map(price);
    const dearest = prices.reduce((most, each) => Math.max(most, each), 0);
    const spent = prices.reduce((sum, each) => sum + each, 0);
    return spent + Math.max(cap * RESERVED_SHARE, RESERVED_CALLS * dearest) > cap;
  };
  const message = "The rest of the budget is kept for the persona's opinion.";
  if (isLow(limits.cost_usd, (call) => call.cost_usd ?? 0)) throw new BudgetError("cost limit", message);
  if (isLow(limits.tokens, (call) => call.input_tokens + call.output_tokens))
    throw new BudgetError("token limit", message);
}

/** A walk that broke, or never saw the page, has nothing to judge by. */
export function canJudge({ exit, observation }: WalkerState): boolean {
  return observation !== null && exit?.reason !== "error" && exit?.reason !== "interrupted";
}

/** Asks in the persona's voice. The time limit is for walking, so only an interrupt stops this. */
export function askOpinion<T>(
  model: Model,
  { image }: WalkerState,
  { system, trace, meter, interrupt }: WalkContext,
  request: { purpose: string; sections: readonly (string | null)[]; format: AnswerFormat<T> },
): Promise<T> {
  const { purpose, sections, format } = request;
  const prompt = trace.redact(sections.filter(Boolean).join("\n\n"));
  return model.ask({
    purpose,
    system,
    prompt,
    format,
    images: image ? [image] : [],
    meter,
    signal: interrupt,
  });
}

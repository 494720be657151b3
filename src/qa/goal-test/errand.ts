import { z } from "zod";
import { llmConfigSchema } from "../../config/model-spec.js";
import type { Mind } from "../../mind/mind.js";
import type { ErrandBuilder } from "../../run/runtime.js";
import { eventsOf } from "../../trace/events.js";
import { usageOf } from "../../trace/outcome.js";
import type { WalkContext } from "../../walker/context.js";
import type { WalkerState } from "../../walker/state.js";
import { describeMet, patiently, readFinalPage, showsQuote, unmet } from "./final-page.js";
import { JUDGE_PURPOSE, judge } from "./judge.js";
import { Rerun } from "./rerun.js";
import { expectationsSchema } from "./saved-test.js";
import { actsOnPage, deedsOf, stepOf, stepSchema } from "./steps.js";

export const GOAL_TEST = "goal-test";

const orderSchema = z.object({
  goal: z.string(),
  expect: expectationsSchema,
  judge: llmConfigSchema.nullable(),
  /** Stands in for the judge on a rerun. */
  quote: z.string().nullable(),
  rerun: z.object({ steps: z.array(stepSchema), healer: llmConfigSchema.nullable() }).nullable(),
});
export type TestOrder = z.output<typeof orderSchema>;

const usageSchema = z.object({
  input_tokens: z.int(),
  output_tokens: z.int(),
  cost_usd: z.number().nullable(),
});

export const testResultSchema = z.object({
  /** Null when the walk broke off before anything could be ruled. */
  verdict: z
    .object({ passed: z.boolean(), evidence: z.string(), quote: z.string().nullable(), url: z.string() })
    .nullable(),
  /** What worked, in order. Null when an action cannot be put in words. */
  steps: z.array(stepSchema).nullable(),
  healed: z.array(z.string()),
  driver: usageSchema,
  verifier: usageSchema,
});
export type TestResult = z.output<typeof testResultSchema>;
type Verdict = TestResult["verdict"];

export const goalTestErrand: ErrandBuilder = (spec, { minds }) => {
  const order = orderSchema.parse(spec.errand?.data);
  const healer = order.rerun?.healer;
  const rerun =
    order.rerun && new Rerun(order.rerun.steps, spec.url, healer ? () => minds.model(healer) : null);
  let verdict: Verdict = null;

  async function rule(walk: WalkContext): Promise<Verdict> {
    const { expect, quote } = order;
    const stuck = rerun?.failure;
    if (stuck) {
      const url = eventsOf(walk.trace.events, "step").findLast((step) => step.observation)?.observation?.url;
      return { passed: false, evidence: stuck, quote: null, url: url ?? spec.url };
    }
    const { page, problems } = await patiently(
      async () => {
        const page = await readFinalPage(walk);
        const isGone = quote !== null && !showsQuote(page, quote);
        const gone = `The page no longer shows the judge's quote "${quote}". Pass --verifier-model for a new ruling.`;
        return { page, problems: [...unmet(expect, page), ...(isGone ? [gone] : [])] };
      },
      ({ problems }) => problems.length === 0,
      walk.interrupt,
    );
    const { url } = page;
    if (problems.length > 0) return { passed: false, evidence: problems.join(" "), quote: null, url };
    const met = describeMet({ ...expect, text: [...expect.text, ...(quote ? [quote] : [])] });
    if (!order.judge) return { passed: true, evidence: met.join(" "), quote, url };

    const ruling = await judge(await minds.model(order.judge), order.judge.vision, order.goal, page, walk);
    const quoted = ruling.quote ? [`The page says "${ruling.quote}".`] : [];
    const evidence = [ruling.reason, ...quoted, ...(ruling.passed ? met : [])].join(" ");
    return { passed: ruling.passed, evidence, quote: ruling.quote, url };
  }

  // The verdict is the summary, which saves a call and keeps the driver's own account off the record.
  const summarize: Mind["summarize"] = async () => ({
    summary: verdict
      ? `${verdict.passed ? "Passed" : "Failed"}. ${verdict.evidence}`
      : "No verdict was reached.",
  });

  return {
    site: (site) => rerun?.watch(site) ?? site,
    mind: (mind) => ({ ...(rerun ? rerunMind(rerun) : mind), summarize }),
    async beforeClose(state, walk) {
      if (canBeRuledOn(state)) verdict = await rule(walk);
    },
    async afterWalk(_state, walk) {
      const data: TestResult = { verdict, healed: rerun?.healed ?? [], ...recordOf(walk) };
      walk.trace.emit({ event: "result", kind: GOAL_TEST, data });
    },
  };
};

function canBeRuledOn({ exit, observation }: WalkerState): boolean {
  return observation !== null && exit?.reason !== "error" && exit?.reason !== "interrupted";
}

function rerunMind(rerun: Rerun): Omit<Mind, "summarize"> {
  return {
    decide: async () => ({ reason: "There is a test to run.", open: true }),
    reflect: async ({ situation: { mood } }) => ({
      thought: "I follow the saved steps.",
      mood: mood.label,
      valence: mood.valence,
      arousal: mood.arousal,
    }),
    select: (question) => rerun.select(question),
  };
}

function recordOf({ trace, spec }: WalkContext): Pick<TestResult, "steps" | "driver" | "verifier"> {
  const steps = deedsOf(trace.events)
    .filter((deed) => deed.event.ok && actsOnPage(deed))
    .map((deed) => stepOf(deed, spec.url));
  const calls = eventsOf(trace.events, "model_call");
  return {
    steps: steps.every((step) => step !== null) ? steps : null,
    driver: usageOf(calls.filter(({ purpose }) => purpose !== JUDGE_PURPOSE)),
    verifier: usageOf(calls.filter(({ purpose }) => purpose === JUDGE_PURPOSE)),
  };
}

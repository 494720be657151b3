import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { connectModel } from "../../src/mind/model/connect.js";
import { modelMind } from "../../src/mind/model/model-mind.js";
import { eventsOf } from "../../src/trace/events.js";
import { outcomeOf } from "../../src/trace/outcome.js";
import { redactor, secretsOf } from "../../src/trace/redaction.js";
import { Trace } from "../../src/trace/trace.js";
import { aSpec, paperSite, scriptedMind, standInFor, walked } from "../support/walks.js";

const done = {
  name: "done",
  description: "finish.",
  schema: z.object({}),
  handler: async () => ({ ok: true, text: "Done.", finishes: "done" }),
};
const goal = (instruction, max_actions) => ({ instruction, max_actions });

test("goals are worked through in order, each within its own actions, and an errand can add one", async () => {
  const select = vi.fn(async ({ situation }) => ({
    reason: ".",
    action: situation.goal === "stuck" ? "send_feedback" : "done",
    args: { text: "x" },
  }));
  const errand = {
    nextGoal: vi.fn().mockResolvedValueOnce(goal("extra", 5)).mockResolvedValue(null),
    beforeClose: async (state, { trace }) =>
      trace.emit({ event: "result", kind: "verdict", data: state.exit.reason }),
  };
  const spec = aSpec({ goals: [goal("easy", 5), goal("stuck", 2)] });
  const events = await walked({
    spec,
    errand,
    site: paperSite({ tools: [done] }),
    mind: scriptedMind({ select, decide: undefined }),
  });
  expect(select.mock.calls.map(([{ situation }]) => situation.goal)).toEqual([
    "easy",
    "stuck",
    "stuck",
    "extra",
  ]);
  expect(select.mock.calls[0][0].prompt).toContain("Your task: easy");
  expect(select.mock.calls[0][0].format.jsonSchema.properties.action.enum).not.toContain("leave");
  expect(eventsOf(events, "result")).toMatchObject([{ kind: "verdict", data: "done" }]);
  expect(outcomeOf(events).exit_reason).toBe("done");
});

test("with single_call one answer serves both nodes, and the trace keeps its shape", async () => {
  const answer = {
    open: true,
    thought: "Hm.",
    mood: "calm",
    valence: 0,
    arousal: 0,
    reason: "So.",
    action: "send_feedback",
    text: "Hi",
    summary: "Fine.",
  };
  const standIn = await standInFor("ollama", { reply: () => answer });
  const walkWith = async (single_call) => {
    const base = aSpec({ limits: { actions: 3 } });
    const spec = { ...base, model: { ...base.model, ...standIn.llmConfig, single_call } };
    return walked({ spec, mind: modelMind(await connectModel(spec.model, {})) });
  };
  const [twice, once] = [await walkWith(false), await walkWith(true)];
  const steps = (events) =>
    eventsOf(events, "step").map(({ node, answer, result }) => [node, answer, result]);
  expect(steps(once)).toEqual(steps(twice));
  expect([twice, once].map((events) => eventsOf(events, "model_call").length)).toEqual([8, 5]);
});

test("a credential that a page echoes reaches no prompt and no event, whatever it is", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...'a$&*(\\" é') }), async (middle) => {
      const password = `pw${middle}9`;
      const spec = aSpec({ limits: { actions: 1 } });
      const trace = new Trace(
        spec.session_id,
        [],
        redactor(secretsOf({}, undefined, { password, username: "step" })),
      );
      const reflect = vi.fn(scriptedMind().reflect);
      const site = paperSite({ text: `Hello ${password} at /?p=${encodeURIComponent(password)}` });
      await walked({ spec, trace, site, mind: scriptedMind({ reflect }) });
      expect(reflect.mock.calls[0][0].prompt).toContain("Hello {{password}} at /?p={{password}}");
      expect(JSON.stringify(trace.events)).not.toContain(JSON.stringify(password).slice(1, -1));
      expect(outcomeOf(trace.events).exit_reason).toBe("action limit");
    }),
    { numRuns: 20 },
  );
});

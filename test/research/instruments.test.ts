import fc from "fast-check";
import { expect, test } from "vitest";
import { llmConfigSchema } from "../../src/config/model-spec.js";
import { accountOf } from "../../src/research/instruments/account.js";
import { questionnairesErrand } from "../../src/research/instruments/errand.js";
import { offlineAnswers } from "../../src/research/instruments/offline-answers.js";
import { questionnaireSchema, scoreOf } from "../../src/research/instruments/questionnaire.js";
import { Minds } from "../../src/run/minds.js";
import { eventsOf } from "../../src/trace/events.js";
import { walkerReply } from "../support/stand-in/index.js";
import { aSpec, standInFor, walked } from "../support/walks.js";

const ease = questionnaireSchema.parse({
  name: "ease",
  when: ["before", "after"],
  items: [
    { id: "calm", text: "I am serene." },
    { id: "tense", text: "I am on edge.", reverse: true },
    { id: "why", text: "Why?", type: "text" },
  ],
});

test("offline answers stay on the scale, repeat with the seed and rise with mood", () => {
  const { persona } = aSpec();
  const property = fc.property(fc.string(), (seed) => {
    const answer = (valence) =>
      offlineAnswers(ease, "after", { seed, persona }, { label: "odd", valence, arousal: 0 });
    expect(answer(1)).toEqual(answer(1));
    expect(answer(1).why).toMatch(/^\[offline]/);
    for (const valence of [-1, 1]) expect([1, 2, 3, 4, 5]).toContain(answer(valence).tense);
    expect(scoreOf(ease, answer(1))).toBeGreaterThan(scoreOf(ease, answer(-1)));
  });
  fc.assert(property, { seed: 5, numRuns: 30 });
});

test.each([true, false])(
  "a model answers before and after (enters: %s), and no answer leaks",
  async (open) => {
    const walker = walkerReply();
    const standIn = await standInFor("ollama", {
      reply(request) {
        if (!request.prompt.includes("I am serene.")) return { ...walker(request), open };
        return { calm: request.messages.length === 1 ? 9 : 4, tense: 1, why: "Marmalade." };
      },
    });
    const spec = aSpec({
      model: llmConfigSchema.parse(standIn.llmConfig),
      errand: { kind: "questionnaires", data: [ease] },
    });
    const minds = new Minds({}, new AbortController().signal);
    const events = await walked({
      spec,
      mind: await minds.mindFor(spec),
      errand: await questionnairesErrand(spec, { minds }),
    });

    const answers = { calm: 4, tense: 1, why: "Marmalade." };
    expect(eventsOf(events, "result").map(({ data }) => data)).toEqual(
      ["before", "after"].map((when) => ({
        name: "ease",
        when,
        answers,
        score: 4.5,
        answered_by: standIn.label,
      })),
    );
    expect(standIn.requests.filter(({ prompt }) => prompt.includes("Marmalade"))).toEqual([]);
    expect(standIn.requests.at(-1).prompt).toContain(open ? "A blank page." : "chose not to open it");
  },
);

test("the account of a long walk is bounded and keeps both ends", () => {
  const lines = Array.from({ length: 2000 }, (_, index) => `Moment ${index} ${"x".repeat(500)}`);
  const account = accountOf({
    moments: lines,
    views: lines,
    summary: lines.join(),
    mood: "calm",
    exit_reason: "done",
  });
  expect(account.length).toBeLessThan(10_500);
  expect(account).toMatch(/Moment 0 .*Moment 1999 /s);
});

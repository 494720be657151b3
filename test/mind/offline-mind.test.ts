import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decisionFormat, reflectionFormat, summaryFormat } from "../../src/mind/answers.js";
import { emptyMemory } from "../../src/mind/memory.js";
import { labelFor } from "../../src/mind/offline/emotion.js";
import { detectLanguage } from "../../src/mind/offline/language.js";
import { offlineMind } from "../../src/mind/offline/offline-mind.js";
import { profileOf } from "../../src/mind/offline/profile.js";
import {
  canvasTools,
  crowd,
  entered,
  MIXED,
  mean,
  passesChoiceFormat,
  question,
  shareOf,
  simulate,
  specFor,
  viewOf,
} from "./offline-walks.js";

const seeded = { seed: 1, numRuns: 15 };
const ENGLISH = { mother_language: "English", second_languages: [] };
const HOSTILE = ["I hate all of you", "shut up, you stupid idiots", "this place is trash"];
const WARM = ["I love you all", "thank you, kind stranger", "what a beautiful night"];
const valenceOf = (walks) =>
  mean(walks.flatMap(({ reflections }) => reflections.map(({ valence }) => valence)));
const lengthOf = (walks) => mean(entered(walks).map(({ actions }) => actions));
const only = (spec, name) => canvasTools(spec.persona).filter((tool) => tool.name === name);

describe("answers", () => {
  it("always pass their formats, for any traits, tools and canvas", async () => {
    const word = fc.oneof(
      fc.string({ minLength: 1, maxLength: 60, size: "max" }),
      fc.constant("constructor"),
    );
    const traits = fc.record(
      { archetype: word, mood: word, social_tendency: word, attention_span: word, mother_language: word },
      { requiredKeys: [] },
    );
    const texts = fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(...MIXED)), {
      maxLength: 6,
    });
    const offered = fc.subarray([0, 1, 2, 3, 4, 5, 6, 7]);
    const property = fc.asyncProperty(
      fc.string(),
      traits,
      texts,
      offered,
      fc.boolean(),
      async (seed, traits, texts, offered, ok) => {
        const spec = specFor(seed, traits);
        const tools = canvasTools(spec.persona).filter((_, index) => offered.includes(index));
        const walk = await simulate(spec, { texts, tools, ok });
        expect(decisionFormat.schema.parse(walk.decision)).toEqual(walk.decision);
        for (const reflection of walk.reflections)
          expect(reflectionFormat.schema.parse(reflection)).toEqual(reflection);
        for (const choice of walk.choices) expect(passesChoiceFormat(tools, choice)).toBe(true);
        expect(summaryFormat.schema.safeParse(walk).success).toBe(true);
      },
    );
    await fc.assert(property, { ...seeded, numRuns: 60 });
  });

  it("are the same from a new mind at every step", async () => {
    const property = fc.asyncProperty(fc.string(), async (seed) => {
      expect(await simulate(specFor(seed), { mindFor: offlineMind })).toEqual(await simulate(specFor(seed)));
    });
    await fc.assert(property, seeded);
  });

  it("do not depend on the address, the position or the order of messages", async () => {
    const view = (texts, isNew) => ({
      url: "http://127.0.0.1:9/x-y",
      text: "",
      position: { x: 7, y: 9 },
      items: viewOf(texts, isNew).items.toReversed(),
    });
    const property = fc.asyncProperty(fc.string(), async (seed) => {
      expect(await simulate(specFor(seed, {}, { session_id: "other" }), { view })).toEqual(
        await simulate(specFor(seed)),
      );
    });
    await fc.assert(property, seeded);
  });

  it("reject with the signal's reason", async () => {
    const spec = specFor("a");
    const signal = AbortSignal.abort(new Error("stop"));
    await expect(offlineMind(spec).decide({ ...question(spec), signal })).rejects.toThrow("stop");
  });

  it("quote what was seen and said", async () => {
    const walks = entered(await crowd(10, ENGLISH, { texts: ["I hate Mondays"] }));
    for (const { reflections, summary, said } of walks) {
      expect(reflections[0].thought).toContain("I hate Mondays");
      if (said.length > 0) expect(summary).toContain(said.at(-1).slice(0, 20));
    }
  });
});

describe("mood", () => {
  it("falls on a hostile canvas, but not for those who cannot read it", async () => {
    const korean = { mother_language: "Korean", second_languages: [] };
    const felt = async (traits, texts) => valenceOf(await crowd(30, traits, { texts }));
    expect(await felt(ENGLISH, HOSTILE)).toBeLessThan((await felt(ENGLISH, WARM)) - 0.5);
    expect(await felt(korean, HOSTILE)).toBeCloseTo(await felt(korean, WARM));
  });

  it("falls with refusals and with emptiness", async () => {
    const ordinary = valenceOf(await crowd(30, ENGLISH));
    expect(valenceOf(await crowd(30, ENGLISH, { ok: false }))).toBeLessThan(ordinary - 0.3);
    expect(valenceOf(await crowd(30, ENGLISH, { texts: [] }))).toBeLessThan(ordinary - 0.1);
  });

  it("moves part of the way back to the baseline", async () => {
    const spec = specFor("a", { ...ENGLISH, archetype: "socialite", mood: "playful" });
    const facts = {
      mood: { label: "lonely", valence: -1, arousal: 0.3 },
      observation: viewOf(["the kettle is on"]),
    };
    const { valence } = await offlineMind(spec).reflect(question(spec, facts));
    expect(valence).toBeGreaterThan(-0.7);
    expect(valence).toBeLessThan(-0.3);
  });

  it("keeps its label near a border, and changes it further on", () => {
    const border = { valence: 0.48, arousal: 0.63 };
    expect([labelFor(border, "curious"), labelFor(border, "playful")]).toEqual(["curious", "playful"]);
    expect(labelFor({ valence: 0.6, arousal: 0.7 }, "curious")).toBe("playful");
  });
});

describe("behaviour", () => {
  it("has most enter, stay 6 to 12 actions, and use every tool", async () => {
    const walks = entered(await crowd(200));
    expect(walks.length / 200).toBeCloseTo(0.9, 1);
    expect(mean(walks.map(({ actions }) => Number(actions >= 6)))).toBeGreaterThan(0.85);
    for (const { name } of canvasTools(specFor("a").persona))
      expect(shareOf(walks, name)).toBeGreaterThan(0.02);
  });

  it.each([
    ["archetype", "wanderer", "socialite", ["press_explore", "move_around"]],
    ["archetype", "skeptic", "romantic", ["open_window", "send_feedback"]],
    ["archetype", "poet", "ghost", ["send_message"]],
    ["social_tendency", "extrovert", "shy", ["send_message", "respond_to_message", "invite_friend"]],
  ])("by %s, %s chooses more than %s of %j", async (trait, more, less, actions) => {
    const share = async (value) => shareOf(await crowd(40, { [trait]: value }), ...actions);
    expect(await share(more)).toBeGreaterThan(1.3 * (await share(less)));
  });

  it("stays longer with a high attention span or a good mood", async () => {
    expect(lengthOf(await crowd(40, { attention_span: "high" }))).toBeGreaterThan(
      lengthOf(await crowd(40, { attention_span: "low" })) + 2,
    );
    expect(lengthOf(await crowd(40, ENGLISH, { texts: WARM }))).toBeGreaterThan(
      lengthOf(await crowd(40, ENGLISH, { texts: HOSTILE })) + 1,
    );
  });

  it.each([
    ["archetype", "wanderer", "skeptic"],
    ["social_tendency", "extrovert", "shy"],
    ["attention_span", "high", "low"],
    ["mood", "euphoric", "melancholic"],
  ])("by %s, %s enters more often than %s", async (trait, more, less) => {
    const entries = async (value) => entered(await crowd(400, { [trait]: value }, { tools: [] })).length;
    expect(await entries(more)).toBeGreaterThan(await entries(less));
  });

  it("gives unknown traits a profile that depends on their text alone", () => {
    const traits = {
      archetype: "pirate",
      archetype_description: "You loot.",
      social_tendency: "gruff",
      attention_span: "fitful",
      mood: "salty",
    };
    const profile = profileOf(specFor("a", traits).persona);
    expect(profileOf(specFor("b", traits).persona)).toEqual(profile);
    expect(profileOf(specFor("a", { ...traits, archetype: "monk" }).persona)).not.toEqual(profile);
  });

  it("does something else when nudged", async () => {
    const deed = { action: "press_explore", args: "", ok: true, result: "Done." };
    const facts = {
      actionCount: 3,
      nudge: "Choose a different action now.",
      memory: { ...emptyMemory(), recent: [deed, deed, deed] },
    };
    for (let seed = 0; seed < 60; seed++) {
      const spec = specFor(`${seed}`, { archetype: "wanderer" });
      expect((await offlineMind(spec).select(question(spec, facts))).action).not.toBe("press_explore");
    }
  });

  it("answers others and never itself, in their language when it can", async () => {
    const observation = viewOf(["This one is mine.", "誰かいますか"]);
    observation.items[0].is_own = true;
    for (const [second_languages, expected] of [
      [["Japanese"], "Japanese"],
      [[], "Korean"],
    ]) {
      for (let seed = 0; seed < 20; seed++) {
        const spec = specFor(`${seed}`, { mother_language: "Korean", second_languages });
        const { args } = await offlineMind(spec).select(
          question(spec, { observation, tools: only(spec, "respond_to_message") }),
        );
        expect([args.reply_to, detectLanguage(args.text)]).toEqual(["m2", expected]);
      }
    }
  });

  it("fills the tools of another site from their schemas", async () => {
    const schema = z.object({ size: z.enum(["small", "large"]), note: z.string().min(1) });
    const tools = [{ name: "order", description: "", schema }];
    const spec = specFor("a", { mother_language: "Arabic", second_languages: [] }, { site: "shop" });
    const choice = await offlineMind(spec).select(question(spec, { tools }));
    expect(choice.action).toBe("order");
    expect(detectLanguage(schema.parse(choice.args).note)).toBe("Arabic");
  });
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { packagePath } from "../../src/config/package.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { ceilingOf } from "../../src/research/study/budget.js";
import { planStudy } from "../../src/research/study/plan.js";
import { readStudy } from "../../src/research/study/read-study.js";
import { studyFileSchema } from "../../src/research/study/schema.js";
import { defaultConfig } from "../support/walks.js";
import { temporaryFolder } from "../support/workspace.js";

const personas = loadPersonaConfig(packagePath("configs/persona_config.yaml"));
const base = {
  name: "s",
  seed: 1,
  walks_per_cell: 4,
  outcomes: ["length"],
  factors: { mood: ["anxious", "bored"] },
};
const plan = (own = {}) => planStudy(studyFileSchema.parse({ ...base, ...own }), defaultConfig, personas);

function read(text) {
  const file = join(temporaryFolder(), "study.yaml");
  writeFileSync(file, text);
  return () => readStudy(file, personas);
}

test.each([
  [{ sead: 2 }, "10: sead is not a known key. Did you mean seed?"],
  [{ seed: undefined }, "1: seed is missing"],
  [{ outcomes: ["lenght"] }, '5: outcomes.0 names "lenght", which is not an outcome. Did you mean length?'],
  [{ factors: { mood: ["bored", "anxous"] } }, '9: factors.mood.1 names "anxous"'],
  [{ factors: { temperature: [0, 3] } }, "9: factors.temperature.1 must be a number from 0 to 2"],
  [{ factors: { model: ["offline", "olama:x"] } }, "9: factors.model.1 is not a model"],
  [{ factors: { f: { a: {}, b: { modle: "x" } } } }, "10: factors.f.b.modle is not a known key"],
  [{ factors: { f: { a: null, b: {}, c: {} } } }, "8: factors.f.a is empty"],
  [{ factors: { temperature: [0, null, 1] } }, "7: factors.temperature has an empty level, number 2"],
  [{ factors: { mood: ["bored", ""] } }, "7: factors.mood needs at least two levels"],
  [{ factors: { model: null, ...base.factors } }, "7: factors.model is empty"],
  [
    { factors: { ...base.factors, f: { a: {}, b: { traits: { mood: "bored" } } } } },
    "10: factors.f sets mood",
  ],
  [{ messages: ["x".repeat(1000)] }, "11: messages.0 cannot go on the canvas. The message is too long"],
  [{ quotas: { gender: { male: 1, female: 2 } } }, "11: quotas.gender adds up to 3"],
  [{ quotas: { mood: { bored: 4 } } }, "11: quotas.mood cannot be met"],
  [{ weights: { gender: { male: 0 } } }, "11: weights.gender needs a weight above 0"],
  [{ isolation: "shared", group_size: 3 }, "11: group_size must divide walks_per_cell"],
  [{ url: "localhost:3000", messages: ["Hi"] }, "11: messages go only on the sandbox"],
  [
    { questionnaires: { cost: { items: [{ id: "a", text: "A" }] } } },
    "11: questionnaires.cost would give a second",
  ],
])("%j is refused with its line and key", (own, expected) => {
  expect(read(stringify({ ...base, ...own }))).toThrow(`study.yaml:${expected}`);
});

test.each([
  ["hostile-canvas", 32],
  ["mood-contagion", 30],
])("the example %s plans %i free walks", (name, walks) => {
  const example = planStudy(
    readStudy(packagePath(`configs/studies/${name}.yaml`), personas),
    defaultConfig,
    personas,
  );
  expect(example.walks).toHaveLength(walks);
  expect(ceilingOf(example)).toEqual({ cost_usd: 0, tokens: 0 });
});

test("quotas are exact in every cell, and pairs differ only in what is crossed", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 0, max: 4 }), (seed, male) => {
    const { walks } = plan({
      seed,
      paired: true,
      factors: { country: ["Japan", "France"] },
      quotas: { gender: { male, female: 4 - male } },
      weights: { archetype: { poet: 1, ghost: 0 } },
    });
    const [japan, france] = ["Japan", "France"].map((country) =>
      walks.filter(({ cell }) => cell.country === country).sort((a, b) => a.pair - b.pair),
    );
    const uncrossed = ({ spec: { seed, sandbox, persona } }) => {
      const { name, country, country_code, mother_language, second_languages, ...rest } = persona;
      return [seed, sandbox.seed, rest];
    };
    expect(japan.map(uncrossed)).toEqual(france.map(uncrossed));
    expect(japan.filter(({ spec }) => spec.persona.gender === "male")).toHaveLength(male);
    for (const { spec } of japan)
      expect(spec.persona).toMatchObject({ mother_language: "Japanese", archetype: "poet" });
  });
  fc.assert(property, { seed: 5, numRuns: 20 });
});

test("the order follows the seed, and unpaired cells share no seed or canvas", () => {
  const order = (seed) => plan({ seed }).walks.map(({ unit }) => unit);
  expect(order(1)).toEqual(order(1));
  expect(order(1)).not.toEqual(order(2));
  expect(new Set(plan().walks.flatMap(({ spec }) => [spec.seed, spec.sandbox.key])).size).toBe(16);
});

test("a group is one unit on one canvas, with its visits in order", () => {
  const { walks } = plan({ isolation: "shared", group_size: 2, visits: 2 });
  const unit = walks.filter((walk) => walk.unit === "c1-u2");
  expect(unit.map(({ replicate, visit }) => `${replicate}.${visit}`)).toEqual(["3.1", "4.1", "3.2", "4.2"]);
  expect(new Set(unit.map(({ spec }) => spec.sandbox.key)).size).toBe(1);
});

test("the ceiling is the lesser of the walks' caps and the budget", () => {
  const factors = { model: ["offline", "openai:gpt-4o-mini"] };
  expect(ceilingOf(plan({ factors })).cost_usd).toBe(2);
  expect(ceilingOf(plan({ factors, friends: 1, budget: { cost_usd: 3 } })).cost_usd).toBe(3);
});

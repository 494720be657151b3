import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadSettings } from "../../src/config/settings.js";
import { errorEnvelope, overall } from "../../src/qa/goal-test/envelope.js";
import { showsQuote } from "../../src/qa/goal-test/final-page.js";
import { planGoal, planRerun } from "../../src/qa/goal-test/plan.js";
import { readSavedTest, savedTestYaml } from "../../src/qa/goal-test/saved-test.js";
import { elementOf, findElement } from "../../src/qa/goal-test/steps.js";
import { newRun } from "../../src/run/plan.js";
import { temporaryFolder } from "../support/workspace.js";

const none = { text: [], url: [] };
const base = { goal: "Buy", url: "http://localhost:1/shop?a=1", credentials: {}, expect: none, steps: [] };

function saved(content) {
  const folder = temporaryFolder();
  const file = join(folder, "test.yaml");
  writeFileSync(file, typeof content === "string" ? content : savedTestYaml({ ...base, ...content }));
  return { file, settings: (flags = {}) => loadSettings(flags, folder, { XDG_CONFIG_HOME: folder }) };
}

test("whatever was typed comes back from a saved file unchanged", () => {
  const { file } = saved({});
  const text = fc.string({
    unit: fc.constantFrom(..." \n\t\"'#:-{}[]&*!|>019.eé語", "null", "true"),
    minLength: 1,
  });
  fc.assert(
    fc.property(text, (typed) => {
      const steps = [{ action: "type", element: { role: "textbox", name: typed }, text: typed }];
      writeFileSync(file, savedTestYaml({ ...base, steps }));
      expect(readSavedTest(file).steps).toEqual(steps);
    }),
    { seed: 1 },
  );
});

test("a described element is found again among its lookalikes, and another row's is never taken", () => {
  const item = fc.record({
    kind: fc.constantFrom("button", "link"),
    text: fc.constantFrom("", "Delete"),
    details: fc.record({ context: fc.constantFrom("", "Milk", "Eggs") }),
  });
  fc.assert(
    fc.property(fc.array(item, { minLength: 1 }), (items) => {
      for (const one of items) expect(findElement(elementOf(one, items), items)).toBe(one);
    }),
    { seed: 1 },
  );
  const eggs = { kind: "button", text: "Delete", details: { context: "Eggs" } };
  expect(findElement({ role: "button", name: "Delete", context: "Milk" }, [eggs])).toBeUndefined();
  const repriced = { ...eggs, details: { context: "Eggs, now $2" } };
  expect(findElement(elementOf(eggs, [eggs]), [repriced])).toBe(repriced);
  expect(findElement(elementOf(eggs, [eggs]), [repriced, eggs])).toBe(eggs);
  expect(findElement({ role: "button", name: "Delete" }, [eggs, { ...eggs }])).toBeUndefined();
});

test("a quote must be words of the page, whatever their case and spacing", () => {
  const page = { url: "", text: "Order\n  PLACED.", snapshot: '[e4] checkbox "Gift" checked' };
  const quotes = ["order placed", '[e9] checkbox "Gift" checked', "Order shipped", "", ".", "[e4]"];
  expect(quotes.filter((quote) => showsQuote(page, quote))).toEqual(quotes.slice(0, 2));
});

test("--url moves a saved test and its expected addresses, and a configured site does not", () => {
  const { file, settings } = saved({
    expect: { text: [], url: ["http://localhost:1/done", "http://localhost:12/"] },
  });
  const plan = (url, options = { url }) =>
    planRerun(settings({ url }), newRun("test"), file, { expect: none, ...options });
  expect(plan("localhost:2").test).toMatchObject({
    url: "http://localhost:2/shop?a=1",
    expect: { url: ["http://localhost:2/done", "http://localhost:12/"] },
  });
  expect(plan("localhost:2/other").spec.url).toBe("http://localhost:2/other");
  expect(plan("localhost:2", {}).spec.url).toBe(base.url);
});

test("what cannot reach a verdict is refused before it starts", () => {
  const { file, settings } = saved({});
  const run = newRun("test");
  const driven = settings({ url: base.url, model: "ollama:x" });
  expect(() => planRerun(settings(), run, file, { expect: none })).toThrow("nothing to base a verdict on");
  expect(() => planGoal(driven, run, "Buy", { expect: none, verifierModel: "offline" })).toThrow(
    "A judge must",
  );
  expect(() => planGoal(settings(), run, "Buy", { expect: none })).toThrow("Pass --url");
  const broken = saved("goal: Buy\nurl: localhost:1\nsteps:\n  - action: click\n");
  expect(() => readSavedTest(broken.file)).toThrow("test.yaml:4: steps.0 needs `element` for click");
});

test("several tests take the worst outcome, and one unknown price makes the total unknown", () => {
  const one = (outcome, totalCost) => ({ ...errorEnvelope(outcome, ""), outcome, totalCost, turns: 2 });
  expect(overall([one("pass", 1), one("fail", 2)])).toMatchObject({ goal: "fail", totalCost: 3, turns: 4 });
  expect(overall([one("fail", 1), one("error", null)])).toMatchObject({ outcome: "error", totalCost: null });
});

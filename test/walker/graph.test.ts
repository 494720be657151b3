import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { eventsOf } from "../../src/trace/events.js";
import { outcomeOf } from "../../src/trace/outcome.js";
import { fence } from "../../src/trace/text.js";
import { aSpec, paperSite, scriptedMind, walked } from "../support/walks.js";

const nodesOf = (events) => eventsOf(events, "step").map(({ node }) => node);
const hang = ({ signal }) => sleep(60_000, undefined, { signal });
const OPENING = ["decide_open_website", "initialize_tools", "open_website", "observe_website"];
const TURN = ["reflect", "select_action", "execute_tool", "check_conditions"];

test("a walk passes through the nodes in order until the action limit", async () => {
  const events = await walked({ spec: aSpec({ limits: { actions: 2 } }), mind: scriptedMind() });
  expect(nodesOf(events)).toEqual([...OPENING, ...TURN, ...TURN, "close_website", "summarize"]);
  expect(outcomeOf(events)).toMatchObject({
    exit_reason: "action limit",
    total_actions: 2,
    mood: "wistful",
    summary: "It was paper.",
  });
});

test("a no goes straight to the summary", async () => {
  const events = await walked({
    mind: scriptedMind({ decide: async () => ({ reason: "No.", open: false }) }),
  });
  expect(nodesOf(events)).toEqual(["decide_open_website", "summarize"]);
  expect(outcomeOf(events).exit_reason).toBe("not interested");
});

test("leaving is not an action", async () => {
  const select = async () => ({ reason: "Enough.", action: "leave", args: {} });
  const events = await walked({ mind: scriptedMind({ select }) });
  expect(nodesOf(events)).toEqual([...OPENING, "reflect", "select_action", "close_website", "summarize"]);
  expect(outcomeOf(events)).toMatchObject({ exit_reason: "decide to close", total_actions: 0 });
});

test("the time limit interrupts a hung call, and a hung summary too", async () => {
  const mind = scriptedMind({ reflect: hang, summarize: hang });
  const events = await walked({ spec: aSpec({ limits: { minutes: 0.01 } }), mind });
  expect(outcomeOf(events)).toMatchObject({ exit_reason: "time limit", error: null, summary: null });
  expect(nodesOf(events).slice(-2)).toEqual(["close_website", "summarize"]);
});

test("a failing mind ends the walk with its error and its prompt on record", async () => {
  const mind = scriptedMind({ select: vi.fn().mockRejectedValue(new Error("The provider is down.")) });
  const events = await walked({ mind });
  expect(outcomeOf(events)).toMatchObject({
    exit_reason: "error",
    error: "The provider is down.",
    summary: null,
  });
  expect(eventsOf(events, "step").find(({ ok }) => !ok).prompt).toContain("What do you do next?");
  expect(nodesOf(events)).toContain("close_website");
});

test("the prompt stays bounded over 200 actions and begins the same way each time", async () => {
  let turn = 0;
  const select = async () => ({
    reason: "More.",
    action: "send_feedback",
    args: { text: `${turn++} ${"long ".repeat(500)}` },
  });
  const events = await walked({ spec: aSpec({ limits: { actions: 200 } }), mind: scriptedMind({ select }) });
  const prompts = eventsOf(events, "step")
    .filter(({ node }) => node === "select_action")
    .map(({ prompt }) => prompt);
  expect(prompts).toHaveLength(200);
  expect(prompts[199].length).toBeLessThan(prompts[19].length * 1.05);
  expect(prompts[199]).toContain("- 198 long");
  const stable = prompts[0].slice(0, prompts[0].indexOf("What just happened"));
  expect(prompts.every((prompt) => prompt.startsWith(stable))).toBe(true);
});

test("a walker in a loop is nudged, then has the tool withheld", async () => {
  const select = vi.fn(async () => ({ reason: "Again.", action: "tap", args: {} }));
  const tap = {
    name: "tap",
    description: "tap.",
    schema: z.object({}),
    handler: async () => ({ ok: true, text: "Tap." }),
  };
  await walked({
    spec: aSpec({ limits: { actions: 6 } }),
    site: paperSite({ tools: [tap] }),
    mind: scriptedMind({ select }),
  });
  const questions = select.mock.calls.map(([question]) => question);
  expect(questions.map(({ prompt }) => prompt.includes("You keep choosing tap"))).toEqual([
    false,
    false,
    false,
    true,
    true,
    true,
  ]);
  expect(questions[4].format.jsonSchema.properties.action.enum).toContain("tap");
  expect(questions[5].format.jsonSchema.properties.action.enum).toEqual(["send_feedback", "leave"]);
});

test("the same action is no loop while it keeps changing the view", async () => {
  const select = vi.fn(async () => ({ reason: "On.", action: "tap", args: {} }));
  const tap = {
    name: "tap",
    description: "tap.",
    schema: z.object({}),
    handler: async () => ({ ok: true, text: "Tap." }),
  };
  const visit = (context) => ({
    ...paperSite({ tools: [tap] }).visit(context),
    observe: async () => ({ url: "", text: `Page ${context.trace.step}`, items: [], position: null }),
  });
  await walked({
    spec: aSpec({ limits: { actions: 7 } }),
    site: { description: "", visit },
    mind: scriptedMind({ select }),
  });
  expect(select.mock.calls.map(([{ situation }]) => situation.nudge)).toEqual(Array(7).fill(null));
});

test("an unknown tool or bad arguments come back as a result", async () => {
  const select = vi
    .fn()
    .mockResolvedValueOnce({ reason: "?", action: "fly", args: {} })
    .mockResolvedValueOnce({ reason: "?", action: "send_feedback", args: { text: " " } });
  const events = await walked({ spec: aSpec({ limits: { actions: 2 } }), mind: scriptedMind({ select }) });
  expect(
    eventsOf(events, "step")
      .filter(({ tool }) => tool)
      .map(({ ok, result }) => [ok, result]),
  ).toEqual([
    [false, "There is no action fly here. Choose one from the list."],
    [false, "send_feedback was not done: text must not be empty."],
  ]);
});

test("no text can close the fence around it", () => {
  const piece = fc.constantFrom("<", "/", " ", "data", "DATA", ">", "</data>", "\n", "x");
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      expect(fence(text).match(/<\s*\/?\s*data/gi)).toEqual(["<data", "</data"]);
    }),
  );
});

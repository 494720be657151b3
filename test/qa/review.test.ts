import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { z } from "zod";
import { loadSettings } from "../../src/config/settings.js";
import { connectModel } from "../../src/mind/model/connect.js";
import { modelMind } from "../../src/mind/model/model-mind.js";
import { findAuthoredPersona, listAuthoredPersonas } from "../../src/persona/authored/library.js";
import { requireModels } from "../../src/qa/opinion/casting.js";
import { reviewErrand } from "../../src/qa/review/errand.js";
import { FAKE_IDENTITY, readIdentity } from "../../src/qa/review/identity.js";
import { LineConversation } from "../../src/qa/review/line-conversation.js";
import { planReview } from "../../src/qa/review/plan-review.js";
import { eventsOf } from "../../src/trace/events.js";
import { outcomeOf } from "../../src/trace/outcome.js";
import { servePages } from "../support/pages.js";
import { walkerReply } from "../support/stand-in/index.js";
import { paperSite, standInFor, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const WRITTEN = {
  trace: [{ step: "Formular", reaction: "Geht." }],
  liked: ["Kurz"],
  confused_by: [],
  friction: [
    { where: "Preis", page_text: "Preis auf Anfrage", quote: "Was kostet es?", severity: "high" },
    { where: "Banner", page_text: "Nur heute", quote: "Zu laut.", severity: "low" },
  ],
  accessibility_issues: [],
  trust_signals: { positive: [], negative: ["Kein Impressum"] },
  abandoned_at: "",
  summary: "Ich finde keinen Preis.",
};
const DONE = { action: "done", text: "Seen." };
const shapeOf = ({ prompt }) => prompt.slice(prompt.lastIndexOf("\n"));

/** `on` names an element, and becomes the reference that the prompt gives it. */
function reviewer(actions) {
  const walker = walkerReply(actions);
  return (request) => {
    const shape = shapeOf(request);
    if (shape.includes('"friction"')) return WRITTEN;
    if (shape.includes('"look_first"'))
      return { look_first: /asks: Look/.test(request.prompt), answer: "From memory." };
    if (shape.includes('"answer"')) return { answer: "Having looked." };
    const { on, ...reply } = walker(request);
    return on ? { ...reply, ref: new RegExp(`\\[(e\\d+)\\] \\w+ "${on}`).exec(request.prompt)[1] } : reply;
  };
}

const PAGE = `<!doctype html><html lang="de"><title>Brot</title><meta name="viewport" content="width=device-width">
<main><h1>Brot im Abo</h1><p>Preis auf Anfrage</p><p id="width"></p><a href="/mehr">Mehr</a>
<form onsubmit="event.preventDefault(); fetch('/send', {method: 'POST'})"><button>Senden</button></form></main>
<script>width.textContent = "Breite " + innerWidth</script>`;
const TRIES_EVERYTHING = ["Senden", "Senden", "Mehr"].map((on) => ({ action: "click", on })).concat(DONE);

async function bakery(actions) {
  const site = await servePages({ "/": PAGE, "/mehr": PAGE, "/send": "ok" });
  const standIn = await standInFor("ollama", { reply: reviewer(actions) });
  const space = await workspace({ config: { llm_config: standIn.llmConfig, writes_per_minute: 0 } });
  return { site, standIn, space };
}

test("a review stays on its page, sends nothing, answers questions and files its friction", async () => {
  const { site, standIn, space } = await bakery([...TRIES_EVERYTHING, DONE]);
  const flags = ["--persona", "hurried-commuter", "--repl", "--reporter", "json", "--fail-on", "high"];
  const run = await space.cli(["review", site.url, ...flags], {
    input: "Why?\n\nLook again\nexit\nUnasked\n",
  });
  expect(run.code, run.stderr).toBe(1);
  const { review, answers, findings } = run.json();
  expect(review).toEqual({
    ...WRITTEN,
    persona_id: "hurried-commuter",
    url: `${site.url}/`,
    friction: WRITTEN.friction.map(({ page_text, ...friction }) => friction),
    abandoned_at: null,
  });
  expect(answers).toEqual([
    { question: "Why?", answer: "From memory." },
    { question: "Look again", answer: "Having looked." },
  ]);
  expect(run.stderr).toMatch(/keinen Preis[\s\S]*Diego: From memory/);
  expect(site.lines()).not.toContain("POST /send");
  expect(await space.sql("select distinct url from actions where url is not null")).toEqual([
    { url: `${site.url}/` },
  ]);
  const complaints = findings.filter(({ kind }) => kind === "complaint");
  expect(Object.fromEntries(complaints.map(({ title, grounded }) => [title, grounded]))).toEqual({
    "Was kostet es?": true,
    "Zu laut.": false,
  });
  const asked = standIn.requests.find((request) => shapeOf(request).includes('"friction"'));
  expect(asked.system).toContain("You are Diego, 28 years old.");
  expect(asked.prompt).toMatch(/Breite 390[\s\S]*it declares German/);
});

test("with consent one submit goes through, and links may be followed when that is allowed", async () => {
  const { site, standIn, space } = await bakery(TRIES_EVERYTHING);
  const identity = space.write("me.yaml", { identity: { first_name: null, email: "me@example.com" } });
  const flags = ["--allow-submit", "--submit-data", identity, "--allow-cross-page-navigation"];
  const declined = await space.cli(["review", site.url, ...flags]);
  expect([declined.code, site.lines()]).toEqual([2, []]);
  expect(declined.stderr).toContain("--yes");

  const run = await space.cli(["review", site.url, ...flags], { input: "y\n" });
  expect(run.code, run.stderr).toBe(0);
  expect(site.lines().filter((line) => line === "POST /send")).toHaveLength(1);
  expect(await space.sql("select current_url from sessions")).toEqual([{ current_url: `${site.url}/mehr` }]);
  expect(run.stdout).toContain('[high] Preis: "Was kostet es?"');
  expect(standIn.requests[0].prompt).toMatch(/identity.email: me@example.com[\s\S]*Breite 1280/);
  expect(() => readIdentity(space.write("empty.yaml", "name:\n"))).toThrow("holds no values");
});

function planned(request = {}, config = {}) {
  const loaded = loadSettings({}, "/nonexistent", { XDG_CONFIG_HOME: "/nonexistent" });
  const settings = { ...loaded, config: { ...loaded.config, ...config } };
  const persona = findAuthoredPersona(listAuthoredPersonas({ env: settings.env }), "first-time-visitor");
  const usual = { url: "http://127.0.0.1/", overrides: {}, identity: null, mayLeavePage: false, costCap: 1 };
  return planReview(settings, { ...usual, persona, takesQuestions: false, ...request }).spec;
}

test("the offline mind, and a submit to a host that is not writable, are refused", () => {
  expect(() => requireModels([planned()])).toThrow("review needs a language model");
  const submitting = { url: "https://shop.test/", identity: FAKE_IDENTITY };
  expect(() => planned(submitting)).toThrow(/shop\.test.*writable_hosts/);
  expect(planned(submitting, { writable_hosts: ["shop.test"] }).guards.submits).toBe(1);
});

async function onPaper(base, actions, conversation = undefined) {
  const standIn = await standInFor("openai", { reply: reviewer(actions) });
  const spec = { ...base, model: { ...base.model, ...standIn.llmConfig } };
  const real = await connectModel(spec.model, standIn.env);
  const atOneCent = (meter) => ({
    check: meter.check,
    record: (call) => meter.record({ ...call, cost_usd: 0.01 }),
  });
  const model = { ...real, ask: (request) => real.ask({ ...request, meter: atOneCent(request.meter) }) };
  const tool = (name, result) => ({ name, description: ".", schema: z.object({}), handler: result });
  const tools = [
    tool("done", async () => ({ ok: true, text: "Done.", finishes: "done" })),
    tool("wait", () => sleep(700, { ok: true, text: "Waited." })),
  ];
  const errand = await reviewErrand(spec, { minds: { model: async () => model } }, conversation);
  return walked({ spec, errand, mind: modelMind(model), site: paperSite({ tools }) });
}

test("the cost cap ends the looking in time for the review to be written within it", async () => {
  const restless = Array(12).fill({ action: "send_feedback", text: "Hm." });
  const events = await onPaper(planned({ costCap: 0.085 }), restless);
  expect(outcomeOf(events)).toMatchObject({ exit_reason: "cost limit", error: null });
  expect(outcomeOf(events).cost_usd).toBeCloseTo(0.07);
  expect(eventsOf(events, "result")).toMatchObject([{ kind: "review", data: { summary: WRITTEN.summary } }]);
});

test("the time limit bounds each look around, and not the wait for a question", async () => {
  const { walkers_config } = loadSettings({}, "/nonexistent", { XDG_CONFIG_HOME: "/nonexistent" }).config;
  const spec = planned({ takesQuestions: true }, { walkers_config: { ...walkers_config, time_limit: 0.01 } });
  const input = new PassThrough();
  const onReviewShown = () => void sleep(800).then(() => input.writableEnded || input.end("Look again\n"));
  const conversation = new LineConversation(spec, onReviewShown, input, new PassThrough());
  const events = await onPaper(spec, Array(12).fill({ action: "wait" }), conversation);
  expect(outcomeOf(events).exit_reason).toBe("done");
  expect(outcomeOf(events).total_actions).toBeLessThanOrEqual(4);
  expect(eventsOf(events, "result").map(({ kind }) => kind)).toEqual(["review", "review answer"]);
});

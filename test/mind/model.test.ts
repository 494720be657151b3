import { getEventListeners } from "node:events";
import { FakeListChatModel } from "@langchain/core/utils/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { decisionFormat, reflectionFormat, summaryFormat } from "../../src/mind/answers.js";
import { choiceFormat } from "../../src/mind/choice.js";
import { Budget, BudgetError } from "../../src/mind/meter.js";
import { toMessages, toReply } from "../../src/mind/model/chat-messages.js";
import { modelOver } from "../../src/mind/model/connect.js";
import { Failure, httpFailure, networkFailure } from "../../src/mind/model/failure.js";
import { modelMind } from "../../src/mind/model/model-mind.js";
import { retryDelay } from "../../src/mind/model/timing.js";
import { connected, FINE, inTurn } from "../support/stand-in/connected.js";
import { KEY, walkerReply } from "../support/stand-in/index.js";

const signal = new AbortController().signal;

test("waits at least as long as the provider asks", async () => {
  const times = [];
  const reply = () => (times.push(performance.now()) === 1 ? { $status: 429, retryAfter: 1 } : FINE);
  const { ask } = await connected("groq", { reply });
  expect(await ask()).toEqual(FINE);
  expect(times[1] - times[0]).toBeGreaterThan(990);
});

test("reads Retry-After as milliseconds, seconds or a date", () => {
  const asked = (headers) => httpFailure(429, "", new Headers(headers)).details.retryAfterMs;
  expect(asked({ "retry-after-ms": "250", "retry-after": "1" })).toBe(250);
  expect(asked({ "retry-after": "1.5" })).toBe(1500);
  expect(asked({ "retry-after": new Date(Date.now() + 60_000).toUTCString() })).toBeGreaterThan(50_000);
  expect(asked({ "retry-after": new Date(0).toUTCString() })).toBe(0);
  expect(asked({ "retry-after": "soon" })).toBeUndefined();
});

test("backs off further each time, up to a ceiling", () => {
  const delay = (retries) => retryDelay(new Failure("server", ""), retries);
  expect(delay(2)).toBeGreaterThan(delay(1));
  expect(delay(19)).toBeLessThanOrEqual(32_000);
});

test("calls Node's limit on a silent server a timeout", () => {
  const cause = Object.assign(new Error("Headers Timeout Error"), { code: "UND_ERR_HEADERS_TIMEOUT" });
  expect(networkFailure(new TypeError("fetch failed", { cause }), "").kind).toBe("timeout");
});

test("retries a broken connection and a timeout, and leaves no listener behind", async () => {
  const reply = inTurn({ $half: "drop" }, { $hang: true }, FINE);
  const { ask, calls } = await connected("ollama", { reply, config: { request_timeout: 1 } });
  expect(await ask({ signal })).toEqual(FINE);
  expect(calls.map((call) => call.status)).toEqual(["error", "error", "ok"]);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("stops waiting for a retry when cancelled, and sends nothing afterwards", async () => {
  const { ask, calls } = await connected("ollama", { reply: () => ({ $status: 429, retryAfter: 200 }) });
  const stop = new AbortController();
  const waiting = ask({ signal: stop.signal }).catch((error) => error);
  await vi.waitUntil(() => calls.length, { timeout: 30_000 });
  stop.abort(new Error("Enough"));
  expect(await waiting).toBe(stop.signal.reason);
  await expect(ask({ signal: stop.signal })).rejects.toThrow("Enough");
  expect(calls).toHaveLength(1);
});

test("a spent budget stops even a repair", async () => {
  const { ask, requests } = await connected("ollama", { reply: () => ({ $raw: "Hm." }) });
  await expect(ask({ meter: new Budget("walk", { cost_usd: 1, tokens: 100 }) })).rejects.toThrow(BudgetError);
  expect(requests).toHaveLength(1);
});

test("keeps the key and control codes out of errors, however long", async () => {
  const message = `\u001b[2J${"x".repeat(375)}${KEY}${"y".repeat(5000)}`;
  const { ask, calls } = await connected("openai", {
    reply: inTurn({ $raw: KEY }, { $status: 400, message }),
  });
  const error = await ask().catch((thrown) => thrown);
  expect(JSON.stringify([error.message, calls])).not.toMatch(/stand-in|u001b/);
  expect(error.message.length).toBeLessThan(600);
});

function wrapped(responses, { preflight = async () => {} } = {}) {
  const chat = new FakeListChatModel({ responses });
  const send = async (exchange, signal) => toReply(await chat.invoke(toMessages(exchange), { signal }));
  const backend = { send, preflight, price: () => null };
  return modelOver({ label: "mine", backend, request_timeout: 30, max_retries: 4 });
}

test("wraps any chat model, admits each request first and estimates unreported usage", async () => {
  const log = [];
  const model = wrapped(["No.", JSON.stringify(FINE)]);
  const meter = {
    admit: async () => void log.push("admit"),
    check: () => log.push("check"),
    record: (call) => log.push(call.output_tokens),
  };
  const request = { purpose: "test", system: "s", prompt: "p", format: summaryFormat, signal, meter };
  expect(await model.ask(request)).toEqual(FINE);
  expect(log).toEqual(["admit", "check", 1, "admit", "check", 5]);
});

test("the preflight passes a rate limit and retries a failing server twice", async () => {
  const failing = (status) =>
    vi.fn().mockRejectedValue(httpFailure(status, "", new Headers({ "retry-after": "0" })));
  await expect(wrapped([], { preflight: failing(429) }).preflight(signal)).resolves.toBeUndefined();
  const preflight = failing(503);
  await expect(wrapped([], { preflight }).preflight(signal)).rejects.toThrow("provider's side");
  expect(preflight).toHaveBeenCalledTimes(3);
});

test("a mind asks its four questions by purpose, and each persona plays the script", async () => {
  const { model } = await connected("gemini", { reply: walkerReply([{ action: "say", text: "Hi" }]) });
  const mind = modelMind(model);
  const purposes = [];
  const meter = { check() {}, record: (call) => purposes.push(call.purpose) };
  const about = (field, format, system = "Mia") => {
    return { system, prompt: `A "summary" of it.\nAnswer as JSON: {"${field}": 1}`, format, signal, meter };
  };
  const choice = choiceFormat([{ name: "say", description: "", schema: z.object({ text: z.string() }) }]);
  expect(await mind.decide(about("open", decisionFormat))).toMatchObject({ open: true });
  expect(await mind.reflect(about("thought", reflectionFormat))).toMatchObject({ mood: "curious" });
  expect(await mind.select(about("action", choice))).toMatchObject({ action: "say", args: { text: "Hi" } });
  expect(await mind.summarize(about("summary", summaryFormat))).toHaveProperty("summary");
  expect(purposes).toEqual(["decide", "reflect", "select", "summarize"]);
  expect(await mind.select(about("action", choice))).toMatchObject({ action: "leave" });
  expect(await mind.select(about("action", choice, "Ken"))).toMatchObject({ action: "say" });
});

import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { UsageError } from "../../src/config/errors.js";
import { PROVIDERS } from "../../src/config/model-spec.js";
import { plainObject } from "../../src/mind/answers.js";
import { connected, FINE, inTurn } from "../support/stand-in/connected.js";
import { KEY, TOKENS } from "../support/stand-in/index.js";

describe.each(PROVIDERS)("%s", (provider) => {
  test("passes the preflight, answers, and records tokens and cost", async () => {
    const { ask, preflight, calls, requests, server, model } = await connected(provider);
    await preflight();
    expect(await ask()).toEqual(FINE);
    expect(model.label).toBe(server.label);
    expect(requests).toMatchObject([
      { system: "You are Mia.", prompt: "Sum it up.", schema: { required: ["summary"] } },
    ]);
    const output_tokens = TOKENS.output + (provider === "gemini" ? TOKENS.thinking : 0);
    expect(calls).toMatchObject([
      { model: server.label, purpose: "summarize", status: "ok", input_tokens: TOKENS.input, output_tokens },
    ]);
    if (provider === "ollama") expect(calls[0].cost_usd).toBe(0);
    else expect(calls[0].cost_usd).toBeGreaterThan(0);
  });

  test("carries images, nested schemas and any text", async () => {
    const answer = { notes: [{ text: '```json\n{"a": 1}\n``` こんにちは 🌙 مرحبا' }] };
    const format = {
      jsonSchema: plainObject({
        notes: { type: "array", items: plainObject({ text: { type: "string", description: "A note" } }) },
      }),
      schema: z.object({ notes: z.array(z.object({ text: z.string() })) }),
    };
    const { ask, requests } = await connected(provider, { reply: () => answer });
    expect(await ask({ format, images: ["/9j/4AAQ"], prompt: "{x} \ud83c" })).toEqual(answer);
    expect(requests).toMatchObject([{ images: ["/9j/4AAQ"], prompt: "{x} \ufffd" }]);
  });

  test("reads an answer wrapped in thinking, prose and a fence", async () => {
    const $raw = '<think>{"summary": "No."}</think>Sure!\n```json\n{"summary": "Fine."}\n```';
    const { ask, calls } = await connected(provider, { reply: () => ({ $raw }) });
    expect(await ask()).toEqual(FINE);
    expect(calls).toHaveLength(1);
  });

  test("repairs a wrong answer and an empty one by saying what was wrong", async () => {
    const reply = inTurn({ summary: 7 }, { $raw: "" }, FINE);
    const { ask, calls, requests } = await connected(provider, { reply });
    expect(await ask()).toEqual(FINE);
    expect(requests[1].messages.slice(1)).toEqual([
      { role: "assistant", content: '{"summary":7}' },
      { role: "user", content: expect.stringContaining('"summary" must be text') },
    ]);
    expect(calls).toMatchObject([
      { attempt: 1, status: "invalid", reply: '{"summary":7}', input_tokens: TOKENS.input },
      { attempt: 2, status: "invalid", error: "it was empty" },
      { attempt: 3, status: "ok", reply: null },
    ]);
  });

  test("gives up on replies that are always cut, and still counts their tokens", async () => {
    const { ask, calls } = await connected(provider, { reply: () => ({ $cut: true }) });
    await expect(ask()).rejects.toThrow(/cut off.*Raise llm_config.max_output_tokens/);
    expect(calls.map((call) => call.input_tokens)).toEqual(Array(3).fill(TOKENS.input));
  });

  test("retries max_retries times, and the client adds none of its own", async () => {
    const reply = inTurn({ $status: 503, retryAfter: 0 }, { $status: 429, retryAfter: 0 });
    const { ask, calls, requests, server } = await connected(provider, { reply, config: { max_retries: 2 } });
    await expect(ask()).rejects.toThrow(`${server.label} is rate limited after 3 requests`);
    expect(requests).toHaveLength(3);
    expect(calls.map((call) => call.status)).toEqual(["error", "error", "error"]);
  });

  test("reads the wait the provider asks for, and does not sit out an hour", async () => {
    const { ask, requests } = await connected(provider, {
      reply: () => ({ $status: 429, retryAfter: 3600 }),
    });
    await expect(ask()).rejects.toThrow("It asks for 3600 s");
    expect(requests).toHaveLength(1);
  });

  test("closes the socket on a timeout", async () => {
    const config = { request_timeout: 0.5, max_retries: 0 };
    const { ask, requests } = await connected(provider, { reply: () => ({ $hang: true }), config });
    await expect(ask()).rejects.toThrow(/no reply within 0.5 s.*request_timeout/);
    await requests[0].closed;
  });

  test("cancels one call halfway through its reply and leaves another alone", async () => {
    const { ask, calls, requests } = await connected(provider, {
      reply: ({ prompt }) => (prompt === "slow" ? { $half: "hang" } : requests[0].closed.then(() => FINE)),
    });
    const stop = new AbortController();
    const cancelled = ask({ prompt: "slow", signal: stop.signal }).catch((error) => error);
    await vi.waitUntil(() => requests.length === 1, { interval: 5, timeout: 30_000 });
    const other = ask();
    await vi.waitUntil(() => requests.length === 2, { interval: 5, timeout: 30_000 });
    stop.abort(new Error("Enough"));
    expect(await cancelled).toBe(stop.signal.reason);
    expect(await other).toEqual(FINE);
    expect(calls).toMatchObject([{ status: "error", error: "cancelled" }, { status: "ok" }]);
  });

  test("fails the preflight for a missing model and for a server that is gone", async () => {
    const { preflight, ask, server } = await connected(provider, { config: { model_name: "nope" } });
    await expect(preflight()).rejects.toThrow(UsageError);
    await expect(preflight()).rejects.toThrow(`${provider}:nope was not found`);
    await expect(ask()).rejects.toThrow(`${provider}:nope was not found`);
    await server.close();
    await expect(preflight()).rejects.toThrow(/could not be reached \(http:\/\/127.0.0.1/);
  });

  test("tolerates a server with no list of models", async () => {
    const { preflight } = await connected(provider, { catalogue: false });
    await expect(preflight()).resolves.toBeUndefined();
  });

  test.skipIf(provider === "ollama")("names the variable of a refused key, and never the key", async () => {
    const { preflight, ask, calls } = await connected(provider, {
      config: { api_key_env: "MY_KEY" },
      env: { MY_KEY: "wrong-secret" },
    });
    for (const error of [await preflight().catch((e) => e), await ask().catch((e) => e)]) {
      expect(error.message).toMatch(/did not accept the key.*Check MY_KEY/);
      expect(JSON.stringify([error.stack, error.cause, calls])).not.toContain("wrong-secret");
    }
    expect(calls).toHaveLength(1);
  });

  test("takes no key or host from the process", async ({ onTestFinished }) => {
    const decoy = await connected(provider);
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const prefix of ["OPENAI", "AZURE_OPENAI", "ANTHROPIC", "GROQ", "DEEPSEEK", "GOOGLE", "OLLAMA"]) {
      for (const name of ["API_KEY", "AUTH_TOKEN", "ORG_ID", "API_VERSION", "API_DEPLOYMENT_NAME"]) {
        vi.stubEnv(`${prefix}_${name}`, "ambient");
      }
      for (const name of ["BASE_URL", "API_BASE", "API_URL", "BASE_PATH", "ENDPOINT", "HOST"]) {
        vi.stubEnv(`${prefix}_${name}`, decoy.server.url);
      }
      vi.stubEnv(`${prefix}_CUSTOM_HEADERS`, "x-token: ambient");
    }
    const { ask, requests } = await connected(provider);
    await ask();
    const headers = JSON.stringify(requests[0].headers);
    expect(headers).not.toContain("ambient");
    expect(headers.includes(KEY)).toBe(provider !== "ollama");
    expect(decoy.requests).toEqual([]);
    if (provider === "ollama" || provider === "openai") return;
    await expect(connected(provider, { env: {} })).rejects.toThrow(/needs a key. Set \w+_API_KEY/);
  });
});

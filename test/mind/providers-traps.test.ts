import { describe, expect, test } from "vitest";
import { llmConfigSchema } from "../../src/config/model-spec.js";
import { plainObject, summaryFormat } from "../../src/mind/answers.js";
import { connectModel } from "../../src/mind/model/connect.js";
import { ollamaUrl } from "../../src/mind/providers/ollama.js";
import { connected, FINE, inTurn } from "../support/stand-in/connected.js";
import { KEY, TOKENS } from "../support/stand-in/index.js";

describe("ollama", () => {
  test.each([
    [undefined, "http://127.0.0.1:11434"],
    ["gpu.example.org", "http://gpu.example.org:11434"],
    ["box:80", "http://box"],
    [":9000", "http://127.0.0.1:9000"],
    ["0.0.0.0", "http://127.0.0.1:11434"],
    ["0.0.0.0:9000", "http://127.0.0.1:9000"],
    ["::1", "http://[::1]:11434"],
    ["[::]:9000", "http://127.0.0.1:9000"],
    ["https://example.org/ollama/v1/", "https://example.org/ollama"],
  ])("reads OLLAMA_HOST=%s", (OLLAMA_HOST, url) => {
    expect(ollamaUrl(llmConfigSchema.parse({}), { OLLAMA_HOST })).toBe(url);
  });

  test("prefers base_url, and names a host that is not one", () => {
    const spec = llmConfigSchema.parse({ base_url: "localhost:1234" });
    expect(ollamaUrl(spec, { OLLAMA_HOST: "other" })).toBe("http://localhost:1234");
    expect(() => ollamaUrl(llmConfigSchema.parse({}), { OLLAMA_HOST: "a b" })).toThrow("OLLAMA_HOST must be");
  });

  test.each([
    ["qwen3:4b", false, 0],
    ["gpt-oss:20b", "low", 0],
    ["gpt-oss:120b-cloud", "low", null],
  ])("sets the context and thinking for %s", async (model, think, cost) => {
    const { ask, requests, calls } = await connected("ollama", { model, config: { context_tokens: 16_384 } });
    await ask();
    expect(requests[0].body).toMatchObject({ think, options: { num_ctx: 16_384, num_predict: 2048 } });
    expect(calls[0].cost_usd).toBe(cost);
  });

  test("says how to get a missing model", async () => {
    const { preflight } = await connected("ollama", { config: { model_name: "llama3.1" } });
    await expect(preflight()).rejects.toThrow(/nearest it has is llama3.2:latest.*`ollama pull llama3.1`/);
  });

  test("retries a stream that ends in an error", async () => {
    const body = '{"message":{"role":"assistant","content":"{"},"done":false}\n{"error":"runner stopped"}\n';
    const { ask, calls } = await connected("ollama", { reply: inTurn({ $status: 200, body }, FINE) });
    expect(await ask()).toEqual(FINE);
    expect(calls[0].error).toContain("runner stopped");
  });
});

describe("gemini", () => {
  test("takes GEMINI_API_KEY, a name with models/, and images for an alias", async () => {
    const { ask, preflight, requests } = await connected("gemini", {
      model: "gemini-flash-latest",
      config: { model_name: "models/gemini-flash-latest" },
      env: { GEMINI_API_KEY: KEY },
    });
    await preflight();
    await ask({ images: ["/9j/"] });
    expect(requests).toMatchObject([{ images: ["/9j/"], schema: { propertyOrdering: ["summary"] } }]);
  });

  test("does not retry a daily quota, whatever delay it gives", async () => {
    const reply = () => ({ $status: 429, retryAfter: 0, perDay: true });
    const { ask, requests } = await connected("gemini", { reply });
    await expect(ask()).rejects.toThrow("is out of quota");
    expect(requests).toHaveLength(1);
  });

  test("retries a broken connection", async () => {
    const { ask } = await connected("gemini", { reply: inTurn({ $half: "drop" }, FINE) });
    expect(await ask()).toEqual(FINE);
  });
});

test.each(["gemini", "openai", "anthropic"])(
  "%s names a safety block and counts its tokens",
  async (provider) => {
    const { ask, calls } = await connected(provider, { reply: () => ({ $blocked: true }) });
    await expect(ask()).rejects.toThrow("safety filter");
    expect(calls[0]).toMatchObject({ status: "invalid", input_tokens: TOKENS.input });
  },
);

describe("groq", () => {
  test("forces a tool on other models, and reads or repairs a failed generation", async () => {
    const reply = inTurn(FINE, { $raw: "I cannot" }, { $raw: '<function=answer>{"summary": "Fine."}' });
    const { ask, requests, calls } = await connected("groq", { model: "qwen/qwen3-32b", reply });
    expect([await ask(), await ask()]).toEqual([FINE, FINE]);
    expect(requests[0].body.tool_choice.function.name).toBe("answer");
    expect(calls[1]).toMatchObject({ status: "invalid", reply: "I cannot" });
    expect(calls[1].input_tokens).toBeGreaterThan(0);
  });

  test("does not retry a request over the minute's tokens", async () => {
    const { ask, calls } = await connected("groq");
    await expect(ask({ prompt: "word ".repeat(8000) })).rejects.toThrow(/too large.*max_output_tokens/);
    expect(calls).toHaveLength(1);
  });
});

describe("openai-compatible", () => {
  test("needs a key only at OpenAI, and leaves an unknown model unpriced", async () => {
    const { ask, requests, calls } = await connected("openai", { model: "mine", needsKey: false, env: {} });
    await ask();
    expect(requests[0].headers.authorization).toBeUndefined();
    expect(calls[0].cost_usd).toBeNull();
    const spec = llmConfigSchema.parse({ model_type: "openai", model_name: "gpt-4.1-mini" });
    await expect(connectModel(spec, {})).rejects.toThrow("Set OPENAI_API_KEY");
  });

  test("prices a call from the list", async () => {
    const { ask, calls } = await connected("openai");
    await ask();
    expect(calls[0].cost_usd).toBeCloseTo((TOKENS.input * 0.4 + TOKENS.output * 1.6) / 1e6, 10);
  });

  test("reads an error in the body of a 200", async () => {
    const failing = (code, message) => ({ $status: 200, retryAfter: 0, body: { error: { code, message } } });
    const reply = inTurn(failing(502, "Upstream is down"), failing(402, "Add credits"));
    const { ask, calls } = await connected("openrouter", { reply });
    await expect(ask()).rejects.toThrow(/out of quota.*Add credits/);
    expect(calls[0].error).toBe("HTTP 502 Upstream is down");
  });

  test("says so when the reply is not a completion", async () => {
    const reply = () => ({ $status: 200, body: "<html>Welcome</html>" });
    const { ask } = await connected("openai", { reply, config: { max_retries: 0 } });
    await expect(ask()).rejects.toThrow("the reply could not be read");
  });

  test.each(["openai", "azure"])("%s learns what a reasoning model refuses, once", async (provider) => {
    const { ask, calls, requests } = await connected(provider, {
      model: "gpt-5-mini",
      config: { max_retries: 0 },
    });
    expect(await Promise.all([ask(), ask()])).toEqual([FINE, FINE]);
    const before = calls.length;
    await ask();
    expect(calls).toHaveLength(before + 1);
    expect(requests[2].body.max_completion_tokens).toBe(2048);
  });

  test("moves the schema into the prompt for a server that takes none", async () => {
    const refusal = { $status: 400, message: "response_format is not supported" };
    const { ask, requests } = await connected("openai", { reply: ({ schema }) => (schema ? refusal : FINE) });
    expect(await ask()).toEqual(FINE);
    expect(requests[1].prompt).toContain(JSON.stringify(summaryFormat.jsonSchema));
  });

  test("stops adapting when the refusal stays", async () => {
    const { ask, calls } = await connected("openai", {
      reply: () => ({ $status: 400, message: "temperature" }),
    });
    await expect(ask()).rejects.toThrow("refused the request");
    expect(calls).toHaveLength(2);
  });
});

describe("anthropic", () => {
  test("keeps the temperature in range and takes a large token limit", async () => {
    const config = { temperature: 1.5, max_output_tokens: 32_000 };
    const { ask, requests } = await connected("anthropic", { config });
    await ask();
    expect(requests[0].body).toMatchObject({ temperature: 1, max_tokens: 32_000 });
  });

  test("asks a model that takes no temperature and no forced tool", async () => {
    const refusal = {
      $status: 400,
      message: "Thinking may not be enabled when tool_choice forces tool use.",
    };
    const reply = ({ body }) => (body.tool_choice.type === "tool" ? refusal : FINE);
    const { ask, requests } = await connected("anthropic", { model: "claude-opus-4-7", reply });
    expect(await ask()).toEqual(FINE);
    expect(requests[1].body).not.toHaveProperty("temperature");
  });
});

test.each([
  ["ollama", "OLLAMA_HOST", "/v1"],
  ["groq", "GROQ_BASE_URL", "/openai/v1/"],
  ["anthropic", "ANTHROPIC_BASE_URL", "/v1"],
  ["openai", "OPENAI_BASE_URL", "/chat/completions"],
  ["azure", "AZURE_OPENAI_ENDPOINT", "/openai/deployments/x/chat/completions?api-version=1"],
])("%s is moved by %s, even with %s on the end", async (provider, variable, surplus) => {
  const { server } = await connected(provider);
  const env = { ...server.env, [variable]: server.url + surplus };
  const { ask } = await connected(provider, { config: { base_url: undefined }, env });
  await ask();
  expect(server.requests).toHaveLength(1);
});

test.each([
  [{ model_type: "offline" }, {}, "none is named"],
  [{ model_type: "azure" }, { AZURE_OPENAI_API_KEY: KEY }, "Set AZURE_OPENAI_ENDPOINT"],
  [{ model_type: "groq" }, { GROQ_API_KEY: "abc\ndef" }, /^GROQ_API_KEY holds a space/],
  [
    { model_type: "openai", base_url: "localhost:1", api_key_env: "MINE" },
    { OPENAI_API_KEY: KEY },
    "Set MINE",
  ],
  [{ model_type: "openai", base_url: "http://me:pw@localhost:1" }, {}, "must not hold a user name"],
])("refuses %j before sending anything", async (config, env, message) => {
  await expect(connectModel(llmConfigSchema.parse({ model_name: "m", ...config }), env)).rejects.toThrow(
    message,
  );
});

test.each([
  ["gemini", { type: ["string", "null"] }],
  ["gemini", { type: "number", exclusiveMinimum: 0 }],
  ["groq", { anyOf: [{ type: "string" }] }],
  ["openai", { ...plainObject({ a: { type: "string" } }), required: [] }],
  ["ollama", plainObject({})],
])("the %s stand-in refuses the field %j", async (provider, field) => {
  const { ask, requests } = await connected(provider);
  const format = { ...summaryFormat, jsonSchema: plainObject({ field }) };
  await expect(ask({ format })).rejects.toThrow("refused the request (HTTP 400");
  expect(requests).toEqual([]);
});

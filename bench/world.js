// The sandbox and a stand-in model, served by the benchmark's own process, which is never measured.

import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { startSandbox } from "../dist/src/sandbox/server.js";
import { startingMessages } from "../dist/src/sandbox/starting-messages.js";
import { actionAt, MESSAGES, MODEL_MS } from "./workload.js";

const MODEL = "stand-in:latest";
const CHARACTERS_PER_TOKEN = 4;
const GATHERING_MS = 110_000;

function messages() {
  const own = startingMessages();
  return Array.from({ length: MESSAGES }, (_, index) => {
    const { text, x, y } = own[index % own.length];
    return index < own.length ? { text, x, y } : { text, x: y * 0.6, y: x * 0.6 };
  });
}

/** Holds each walker until `count` have arrived, or until it is clear that some never will. */
function gathering(count) {
  const arrived = new Set();
  let release;
  const everyone = new Promise((resolve) => {
    release = resolve;
    setTimeout(resolve, GATHERING_MS).unref();
  });
  return (walker) => {
    if (arrived.add(walker).size >= count) release();
    return everyone;
  };
}

/** Speaks Ollama's protocol. It tells questions apart by the fields asked for, and walkers by their system prompt. */
async function startModel(delayMs, script, gathered) {
  const arrive = gathering(gathered);
  const turns = new Map();
  const answerTo = (fields, walker) => {
    if (fields.open) return { reason: "It sounds interesting.", open: true };
    if (fields.summary) return { summary: "I looked around. I might come back." };
    const reflection = { thought: "I wonder who else is here.", mood: "curious", valence: 0.4, arousal: 0.5 };
    if (!fields.action) return reflection;
    const turn = turns.get(walker) ?? 0;
    turns.set(walker, turn + 1);
    return { reason: "I feel like it.", ...script(turn) };
  };
  const server = createServer(async (request, response) => {
    if (request.method === "GET")
      return response.end(JSON.stringify({ models: [{ name: MODEL, model: MODEL }] }));
    const [{ messages, format }] = await Promise.all([json(request), sleep(delayMs)]);
    if (format.properties.thought) await arrive(messages[0].content);
    const content = JSON.stringify(answerTo(format.properties, messages[0].content));
    const tokens = (text) => Math.ceil(text.length / CHARACTERS_PER_TOKEN);
    const reply = {
      model: MODEL,
      message: { role: "assistant", content },
      done: true,
      done_reason: "stop",
      prompt_eval_count: tokens(messages.map((message) => message.content).join("")),
      eval_count: tokens(content),
    };
    response.writeHead(200, { "content-type": "application/x-ndjson" }).end(`${JSON.stringify(reply)}\n`);
  });
  // A starved client may take longer than the default to reuse a connection.
  server.keepAliveTimeout = 120_000;
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Runs `work` with a fresh canvas and model. */
export async function withWorld({ modelMs = MODEL_MS, script = actionAt, gathered = 0 }, work) {
  const sandbox = await startSandbox({ messages: messages(), seed: "bench" });
  const model = await startModel(modelMs, script, gathered);
  try {
    const modelUrl = `http://127.0.0.1:${model.address().port}`;
    return await work({ siteUrl: sandbox.url, modelUrl, modelName: MODEL });
  } finally {
    model.close();
    model.closeAllConnections();
    await sandbox.close();
  }
}

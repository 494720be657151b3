import { onTestFinished } from "vitest";
import { llmConfigSchema, type Provider } from "../../../src/config/model-spec.js";
import { summaryFormat } from "../../../src/mind/answers.js";
import { connectModel } from "../../../src/mind/model/connect.js";
import type { ModelCall } from "../../../src/trace/events.js";
import { type StandInOptions, startStandIn } from "./index.js";

export const FINE = { summary: "Fine." };

/** Gives these replies in order, and the last one from then on. */
export function inTurn(...replies: object[]) {
  return () => (replies.length > 1 ? replies.shift() : replies[0]) as object;
}

/** A real model client on a stand-in that closes with the test. `calls` is what the meter was told. */
export async function connected(
  provider: Provider,
  { config, env, ...options }: StandInOptions & { config?: object; env?: Record<string, string> } = {},
) {
  const server = await startStandIn(provider, { reply: () => FINE, ...options });
  onTestFinished(server.close);
  const model = await connectModel(
    llmConfigSchema.parse({ ...server.llmConfig, ...config }),
    env ?? server.env,
  );
  const calls: ModelCall[] = [];
  const ask = (request = {}) =>
    model.ask({
      purpose: "summarize",
      system: "You are Mia.",
      prompt: "Sum it up.",
      format: summaryFormat,
      signal: new AbortController().signal,
      meter: { check() {}, record: (call) => calls.push(call) },
      ...request,
    });
  const preflight = () => model.preflight(new AbortController().signal);
  return { server, requests: server.requests, model, calls, ask, preflight };
}

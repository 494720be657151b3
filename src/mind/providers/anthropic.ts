import { ChatAnthropic, type ChatAnthropicInput } from "@langchain/anthropic";
import type { Environment } from "../../config/environment.js";
import type { Backend } from "../model/backend.js";
import { ANSWER_NAME, answerTool, toMessages, toReply } from "../model/chat-messages.js";
import { adapting } from "./adapting.js";
import { requirePage } from "./catalogue.js";
import { findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { listPrice } from "./price.js";
import { throughClient, UNSENT_KEY } from "./transport.js";

const MAX_TEMPERATURE = 1;

// Models that always think refuse a forced tool.
const OPTIONS = [
  ["temperature", /temperature/],
  ["forced tool", /tool_choice/],
] as const;

export function connect(spec: NamedSpec, env: Environment): Backend {
  const url = findUrl(spec, env, /\/v1(\/messages)?$/, "ANTHROPIC_BASE_URL") ?? "https://api.anthropic.com";
  const key = requireKey(spec, env, ["ANTHROPIC_API_KEY"]);
  const endpoint = { url, headers: { "x-api-key": key.secret, "anthropic-version": "2023-06-01" } };
  const fields = {
    model: spec.model_name,
    apiKey: UNSENT_KEY,
    anthropicApiUrl: url,
    maxTokens: spec.max_output_tokens,
    maxRetries: 0,
  };
  const temperature = usableTemperature({
    ...fields,
    temperature: Math.min(spec.temperature, MAX_TEMPERATURE),
  });
  return {
    ...key,
    send: adapting(OPTIONS, (exchange, signal, dropped) =>
      throughClient(endpoint, signal, async (fetch) => {
        const chat = new ChatAnthropic({
          ...fields,
          temperature: dropped.has("temperature") ? undefined : temperature,
          // Without a timeout of its own, the client refuses a large max_tokens.
          clientOptions: { fetch, timeout: Math.ceil(spec.request_timeout * 1000) },
        });
        const tools = [answerTool(exchange.jsonSchema)];
        const tool_choice = dropped.has("forced tool") ? "auto" : ANSWER_NAME;
        return toReply(await chat.invoke(toMessages(exchange), { tools, tool_choice }));
      }),
    ),
    preflight: (signal) => requirePage(endpoint, "/v1/models", spec.model_name, signal),
    price: listPrice("anthropic", spec.model_name, url),
  };
}

/** The client knows which models take no temperature, and says so by throwing. */
function usableTemperature(fields: ChatAnthropicInput): number | undefined {
  try {
    new ChatAnthropic(fields).invocationParams();
    return fields.temperature;
  } catch {
    return undefined;
  }
}

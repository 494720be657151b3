import { ChatDeepSeek } from "@langchain/deepseek";
import type { Environment } from "../../config/environment.js";
import type { Backend } from "../model/backend.js";
import { ANSWER_NAME, answerTool, toMessages, toReply } from "../model/chat-messages.js";
import { requireListed } from "./catalogue.js";
import { bearer, findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { listPrice } from "./price.js";
import { throughClient, UNSENT_KEY } from "./transport.js";

export function connect(spec: NamedSpec, env: Environment): Backend {
  const url = findUrl(spec, env, /\/chat\/completions$/) ?? "https://api.deepseek.com";
  const key = requireKey(spec, env, ["DEEPSEEK_API_KEY"]);
  const endpoint = { url, headers: bearer(key.secret) };
  return {
    ...key,
    send: (exchange, signal) =>
      throughClient(endpoint, signal, async (fetch) => {
        const chat = new ChatDeepSeek({
          model: spec.model_name,
          apiKey: UNSENT_KEY,
          temperature: spec.temperature,
          maxTokens: spec.max_output_tokens,
          maxRetries: 0,
          // DeepSeek takes a schema only as a forced tool, and refuses that while it thinks.
          modelKwargs: { thinking: { type: "disabled" } },
          configuration: { baseURL: url, fetch },
        });
        const options = { tools: [answerTool(exchange.jsonSchema)], tool_choice: ANSWER_NAME };
        return toReply(await chat.invoke(toMessages(exchange), options));
      }),
    preflight: (signal) => requireListed(endpoint, "/models", spec.model_name, signal),
    price: listPrice("deepseek", spec.model_name, url),
  };
}

import type { BaseChatModel } from "@langchain/core/language_models/chat_models";
import { ChatOpenAICompletions } from "@langchain/openai";
import type { Backend, Exchange } from "../model/backend.js";
import { ANSWER_NAME, toMessages, toReply } from "../model/chat-messages.js";
import { adapting } from "./adapting.js";
import type { Endpoint, NamedSpec } from "./endpoint.js";
import { throughClient, UNSENT_KEY } from "./transport.js";

const OPTIONS = [
  ["temperature", /temperature/],
  ["max_tokens", /max_completion_tokens/],
  ["schema", /response_format|json_schema/],
] as const;

interface ClientFields {
  model: string;
  apiKey: string;
  temperature: number | undefined;
  maxRetries: number;
  configuration: { baseURL: string; fetch: typeof fetch };
}

/** Chat completions with a strict JSON schema, for OpenAI and all that speak its protocol. */
export function sendCompletion(
  spec: NamedSpec,
  endpoint: Endpoint,
  client: (fields: ClientFields) => BaseChatModel = (fields) => new ChatOpenAICompletions(fields),
): Backend["send"] {
  return adapting(OPTIONS, (exchange, signal, dropped) => {
    const json_schema = { name: ANSWER_NAME, strict: true, schema: exchange.jsonSchema };
    const extraBody = {
      [dropped.has("max_tokens") ? "max_completion_tokens" : "max_tokens"]: spec.max_output_tokens,
      // Told of the schema, the client parses the reply itself, and throws away a cut or fenced one.
      response_format: dropped.has("schema") ? undefined : { type: "json_schema", json_schema },
    };
    const messages = toMessages(dropped.has("schema") ? withSchemaInPrompt(exchange) : exchange);
    const call = async (fetch: typeof globalThis.fetch) => {
      const chat = client({
        model: spec.model_name,
        apiKey: UNSENT_KEY,
        temperature: dropped.has("temperature") ? undefined : spec.temperature,
        maxRetries: 0,
        configuration: { baseURL: endpoint.url, fetch },
      });
      return toReply(await chat.invoke(messages));
    };
    return throughClient(endpoint, signal, call, extraBody);
  });
}

function withSchemaInPrompt(exchange: Exchange): Exchange {
  const schema = `Your answer must fit this JSON schema: ${JSON.stringify(exchange.jsonSchema)}`;
  return { ...exchange, prompt: `${schema}\n\n${exchange.prompt}` };
}

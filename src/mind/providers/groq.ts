import { ChatGroq } from "@langchain/groq";
import { z } from "zod";
import type { Environment } from "../../config/environment.js";
import type { Backend, Reply } from "../model/backend.js";
import { ANSWER_NAME, answerTool, toMessages, toReply } from "../model/chat-messages.js";
import { Failure } from "../model/failure.js";
import { requireListed } from "./catalogue.js";
import { bearer, findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { listPrice } from "./price.js";
import { throughClient, UNSENT_KEY } from "./transport.js";

const failedGenerationSchema = z.object({ error: z.object({ failed_generation: z.string() }) });

export function connect(spec: NamedSpec, env: Environment): Backend {
  const url = findUrl(spec, env, /\/openai\/v1(\/.*)?$/, "GROQ_BASE_URL") ?? "https://api.groq.com";
  const key = requireKey(spec, env, ["GROQ_API_KEY"]);
  const endpoint = { url, headers: bearer(key.secret) };
  return {
    ...key,
    send: (exchange, signal) =>
      throughClient(endpoint, signal, async (fetch) => {
        const chat = new ChatGroq({
          model: spec.model_name,
          apiKey: UNSENT_KEY,
          baseUrl: url,
          temperature: spec.temperature,
          maxTokens: spec.max_output_tokens,
          maxRetries: 0,
          fetch,
        });
        return toReply(await chat.invoke(toMessages(exchange), asking(spec.model_name, exchange.jsonSchema)));
      }).catch(failedGeneration),
    preflight: (signal) => requireListed(endpoint, "/openai/v1/models", spec.model_name, signal),
    price: listPrice("groq", spec.model_name, url),
  };
}

function asking(model: string, schema: Record<string, unknown>) {
  const tool_choice = { type: "function" as const, function: { name: ANSWER_NAME } };
  if (!model.startsWith("openai/gpt-oss")) return { tools: [answerTool(schema)], tool_choice };
  const json_schema = { name: ANSWER_NAME, strict: true, schema };
  return { response_format: { type: "json_schema" as const, json_schema } };
}

/** Groq turns an answer that misses the schema into a 400. It is still an answer, to be read or repaired. */
function failedGeneration(error: unknown): Reply {
  const failed = error instanceof Failure && failedGenerationSchema.safeParse(error.details.body).data;
  if (!failed) throw error;
  return { text: failed.error.failed_generation, usage: null, ending: "complete" };
}

import { ChatGoogleGenerativeAI } from "@langchain/google-genai";
import { z } from "zod";
import type { Environment } from "../../config/environment.js";
import { messageOf } from "../../config/errors.js";
import type { Backend, Reply } from "../model/backend.js";
import { toMessages, toReply } from "../model/chat-messages.js";
import { Failure, httpFailure } from "../model/failure.js";
import { requirePage } from "./catalogue.js";
import { findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { listPrice } from "./price.js";

type Complete = ChatGoogleGenerativeAI["completionWithRetry"];
type CallOptions = Parameters<ChatGoogleGenerativeAI["invoke"]>[1];
type GeminiResponse = Awaited<ReturnType<Complete>>["response"];

const httpErrorSchema = z.object({ status: z.int(), errorDetails: z.unknown().optional() });
const objectSchema = z.record(z.string(), z.unknown());

/** One call's client. The stock one takes no `fetch`, ignores signals and drops a blocked reply's usage. */
class GeminiCall extends ChatGoogleGenerativeAI {
  signal?: AbortSignal;
  response?: GeminiResponse;

  // The stock list of vision models goes by name, and misses aliases and new ones.
  override get _isMultimodalModel() {
    return true;
  }

  override async completionWithRetry(request: Parameters<Complete>[0]) {
    const result = await super.completionWithRetry(request, { signal: this.signal });
    this.response = result.response;
    return result;
  }
}

export function connect(spec: NamedSpec, env: Environment): Backend {
  const url = findUrl(spec, env, /\/v1(beta)?$/) ?? "https://generativelanguage.googleapis.com";
  const key = requireKey(spec, env, ["GOOGLE_API_KEY", "GEMINI_API_KEY"]);
  const endpoint = { url, headers: { "x-goog-api-key": key.secret } };
  const model = spec.model_name.replace(/^models\//, "");
  return {
    ...key,
    async send(exchange, signal) {
      const chat = new GeminiCall({
        model,
        apiKey: key.secret,
        baseUrl: url,
        temperature: spec.temperature,
        maxOutputTokens: spec.max_output_tokens,
        maxRetries: 0,
      });
      chat.signal = signal;
      const options = { responseSchema: geminiSchema(exchange.jsonSchema) } as CallOptions;
      try {
        return toReply(await chat.invoke(toMessages(exchange), options));
      } catch (error) {
        const { response } = chat;
        if (response?.candidates || response?.promptFeedback) return emptyReply(response);
        throw failureOf(error, url);
      }
    },
    preflight: (signal) => requirePage(endpoint, "/v1beta/models", model, signal),
    price: listPrice("google", model, url),
  };
}

/** Gemini refuses `additionalProperties`, and writes fields alphabetically unless given their order. */
function geminiSchema(schema: unknown): unknown {
  const { additionalProperties: _, properties, items, ...kept } = objectSchema.parse(schema);
  if (items) return { ...kept, items: geminiSchema(items) };
  if (!properties) return kept;
  const fields = Object.entries(objectSchema.parse(properties));
  return {
    ...kept,
    properties: Object.fromEntries(fields.map(([name, field]) => [name, geminiSchema(field)])),
    propertyOrdering: fields.map(([name]) => name),
  };
}

function emptyReply({ candidates, usageMetadata }: GeminiResponse): Reply {
  const input = usageMetadata?.promptTokenCount ?? 0;
  const output = Math.max(0, (usageMetadata?.totalTokenCount ?? 0) - input);
  const ending = candidates?.[0]?.finishReason === "MAX_TOKENS" ? "cut" : "blocked";
  return { text: "", usage: input ? { input, output, cached: 0 } : null, ending };
}

function failureOf(error: unknown, url: string): Failure {
  const message = messageOf(error).replace(/^.*?Error fetching from \S+ (\[\d+[^\]]*\] )?/, "");
  const http = httpErrorSchema.safeParse(error).data;
  if (!http) return new Failure("unreachable", `${url}: ${message}`);
  const details = http.errorDetails;
  return httpFailure(http.status, { message: message.replace(` ${JSON.stringify(details)}`, ""), details });
}

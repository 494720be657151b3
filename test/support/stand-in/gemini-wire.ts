import { insist, insistOnPlain, KEY, TOKENS, textOf, type Wire } from "./wire.js";

const BAD_KEY = "API key not valid. Please pass a valid API key.";
const RPC = "type.googleapis.com/google.rpc";

export const gemini: Wire = {
  model: "gemini-3.8-flash",
  keyVariable: "GOOGLE_API_KEY",
  authorize: ({ headers }) => insist(headers["x-goog-api-key"] === KEY, BAD_KEY),
  catalogue({ url }, model) {
    const page = { name: `models/${model}` };
    return { "/v1beta/models": { models: [page] }, [`/v1beta/models/${model}`]: page }[url.pathname];
  },
  read({ url, body }) {
    const model = /^\/v1beta\/models\/([^/]+):generateContent$/.exec(url.pathname)?.[1];
    insist(model, "No such route", 404);
    const { responseSchema: schema, responseMimeType } = body.generationConfig;
    if (schema) insistOnPlain(schema, "propertyOrdering");
    insist(!schema || responseMimeType === "application/json", "A schema needs application/json");
    return {
      model,
      schema,
      system: textOf(body.systemInstruction?.parts ?? ""),
      messages: body.contents.map(({ role, parts }) => ({
        role: role === "model" ? "assistant" : role,
        content: textOf(parts),
      })),
      images: body.contents.flatMap(({ parts }) => parts.flatMap((part) => part.inlineData?.data ?? [])),
    };
  },
  write({ text, ending }) {
    const { input, output, thinking } = TOKENS;
    const candidate = {
      complete: { content: { role: "model", parts: [{ text }] }, finishReason: "STOP" },
      // Thinking took every token.
      cut: { content: { role: "model" }, finishReason: "MAX_TOKENS" },
      blocked: { finishReason: "SAFETY" },
    }[ending];
    const usageMetadata = {
      promptTokenCount: input,
      candidatesTokenCount: output,
      thoughtsTokenCount: thinking,
      totalTokenCount: input + output + thinking,
    };
    return { body: { candidates: [candidate], usageMetadata } };
  },
  error(status, { message, retryAfter, perDay }) {
    const quotaId = `GenerateRequestsPer${perDay ? "Day" : "Minute"}PerProjectPerModel`;
    const details = [
      message === BAD_KEY && { "@type": `${RPC}.ErrorInfo`, reason: "API_KEY_INVALID" },
      status === 429 && { "@type": `${RPC}.QuotaFailure`, violations: [{ quotaId }] },
      retryAfter !== undefined && { "@type": `${RPC}.RetryInfo`, retryDelay: `${retryAfter}s` },
    ].filter(Boolean);
    return { status, body: { error: { code: status, message, details } } };
  },
};

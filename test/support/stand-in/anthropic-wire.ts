import { insist, insistOnPlain, insistOnRoute, KEY, retryHeader, TOKENS, textOf, type Wire } from "./wire.js";

const STOP_REASONS = { complete: "end_turn", cut: "max_tokens", blocked: "refusal" };

export const anthropic: Wire = {
  model: "claude-haiku-4-5",
  keyVariable: "ANTHROPIC_API_KEY",
  authorize({ headers }) {
    insist(headers["x-api-key"] === KEY, "invalid x-api-key", 401);
    insist(headers["anthropic-version"], "anthropic-version: header is required");
  },
  catalogue({ url }, model) {
    // The list holds dated names, and only a model's own page knows its alias.
    const page = { type: "model", id: `${model}-20251001` };
    return { "/v1/models": { data: [page] }, [`/v1/models/${model}`]: page }[url.pathname];
  },
  read(incoming) {
    insistOnRoute(incoming, "/v1/messages");
    const { model, system, messages, tools, max_tokens, temperature, stream } = incoming.body;
    insist(max_tokens, "max_tokens: Field required");
    insist((temperature ?? 1) <= 1, "temperature: range: 0..1");
    insist(!stream, "Streaming is not served here");
    const schema = tools?.[0].input_schema;
    if (schema) insistOnPlain(schema);
    return {
      model,
      schema,
      system: textOf(system ?? ""),
      messages: messages.map(({ role, content }) => ({ role, content: textOf(content) })),
      images: messages
        .flatMap(({ content }) => (Array.isArray(content) ? content : []))
        .flatMap((part) => part.source?.data ?? []),
    };
  },
  write({ text, isAnswer, ending }, { body }) {
    const name = isAnswer && body.tool_choice?.name;
    return {
      body: {
        id: "msg_1",
        type: "message",
        role: "assistant",
        model: body.model,
        content: [
          name ? { type: "tool_use", id: "toolu_1", name, input: JSON.parse(text) } : { type: "text", text },
        ],
        stop_reason: name ? "tool_use" : STOP_REASONS[ending],
        usage: { input_tokens: TOKENS.input, output_tokens: TOKENS.output },
      },
    };
  },
  error: (status, trouble) => ({
    status,
    headers: retryHeader(trouble),
    body: { type: "error", error: { type: "api_error", message: trouble.message } },
  }),
};

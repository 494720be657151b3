import { insist, insistOnPlain, insistOnRoute, retryHeader, splitSystem, TOKENS, type Wire } from "./wire.js";

export const ollama: Wire = {
  model: "llama3.2",
  authorize() {},
  catalogue({ url }, model) {
    const name = model.includes(":") ? model : `${model}:latest`;
    return url.pathname === "/api/tags" ? { models: [{ name, model: name }] } : undefined;
  },
  read(incoming) {
    insistOnRoute(incoming, "/api/chat");
    const { model, messages, format, think, options, tools } = incoming.body;
    // The real server lets these three pass, and silently does the wrong thing.
    insist(options?.num_ctx, "Without num_ctx the prompt is cut at 4096 tokens");
    insist(!tools, "A tool cannot be forced; use format");
    if (model.includes("gpt-oss")) insist(typeof think !== "boolean", "gpt-oss wants a level of thinking");
    else insist(!think, `"${model}" does not support thinking`);
    const schema = typeof format === "object" ? format : undefined;
    if (schema) insistOnPlain(schema);
    const images = messages.flatMap((message) => message.images ?? []);
    // The client sends each image as a message of its own, and the server joins them to the text.
    const spoken = messages.filter((message) => message.content || !message.images?.length);
    return { model, schema, images, ...splitSystem(spoken) };
  },
  write({ text, ending }, { body: { model } }) {
    const chunk = (content: string, rest = {}) =>
      `${JSON.stringify({ model, message: { role: "assistant", content }, done: false, ...rest })}\n`;
    const done_reason = ending === "cut" ? "length" : "stop";
    const end = { done: true, done_reason, prompt_eval_count: TOKENS.input, eval_count: TOKENS.output };
    return {
      headers: { "content-type": "application/x-ndjson" },
      body: chunk(text.slice(0, 5)) + chunk(text.slice(5)) + chunk("", end),
    };
  },
  error: (status, trouble) => ({ status, headers: retryHeader(trouble), body: { error: trouble.message } }),
};

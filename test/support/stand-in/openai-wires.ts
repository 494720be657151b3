import {
  type Incoming,
  insist,
  insistOnPlain,
  insistOnRoute,
  KEY,
  retryHeader,
  splitSystem,
  TOKENS,
  type Wire,
} from "./wire.js";

const FINISH_REASONS = { complete: "stop", cut: "length", blocked: "content_filter" };
const GROQ_TOKENS_A_MINUTE = 8000;

function readChat({ body }: Incoming) {
  insist(!body.stream, "Streaming loses the usage");
  insist(body.messages?.length, "'messages' must not be empty");
  const schema = body.response_format?.json_schema?.schema ?? body.tools?.[0].function.parameters;
  if (schema) insistOnPlain(schema);
  if (body.response_format?.type === "json_object") {
    insist(/json/i.test(JSON.stringify(body.messages)), "The prompt must contain the word 'json'");
  }
  if (/^(o\d|gpt-5)/.test(body.model)) {
    insist(!("max_tokens" in body), "'max_tokens' is not supported. Use 'max_completion_tokens' instead.");
    insist((body.temperature ?? 1) === 1, "Unsupported value: 'temperature' supports only the default (1).");
  }
  const images = body.messages
    .flatMap(({ content }) => (Array.isArray(content) ? content : []))
    .flatMap((part) => part.image_url?.url.replace("data:image/jpeg;base64,", "") ?? []);
  return { model: body.model, schema, images, ...splitSystem(body.messages) };
}

function compatible(root: string, rules: (body: Incoming["body"]) => void = () => {}) {
  return {
    authorize({ headers }) {
      const given = headers.authorization;
      insist(given === `Bearer ${KEY}`, `Incorrect API key provided: ${given?.slice("Bearer ".length)}`, 401);
    },
    catalogue: ({ url }, model) =>
      url.pathname === `${root}/models` ? { data: [{ id: model }] } : undefined,
    read(incoming) {
      insistOnRoute(incoming, `${root}/chat/completions`);
      rules(incoming.body);
      return readChat(incoming);
    },
    write({ text, isAnswer, ending }, { body }) {
      const name = body.tool_choice?.function?.name;
      const tool_calls = [{ id: "call_1", type: "function", function: { name, arguments: text } }];
      const content =
        name && (isAnswer || ending === "cut") ? { content: null, tool_calls } : { content: text };
      const message = { role: "assistant", ...content };
      const { input, output } = TOKENS;
      return {
        body: {
          id: "chatcmpl-1",
          object: "chat.completion",
          model: body.model,
          choices: [{ index: 0, message, finish_reason: FINISH_REASONS[ending] }],
          usage: { prompt_tokens: input, completion_tokens: output, total_tokens: input + output },
        },
      };
    },
    error(status, trouble) {
      const error = { message: trouble.message, code: trouble.perDay ? "insufficient_quota" : null };
      return { status, headers: retryHeader(trouble), body: { error } };
    },
  } satisfies Partial<Wire>;
}

export const openai: Wire = {
  ...compatible("/v1"),
  model: "gpt-4.1-mini",
  basePath: "/v1",
  keyVariable: "OPENAI_API_KEY",
};

const router = compatible("/api/v1");
export const openrouter: Wire = {
  ...router,
  model: "openai/gpt-4.1-mini",
  basePath: "/api/v1",
  keyVariable: "OPENROUTER_API_KEY",
  authorize: (incoming) =>
    incoming.url.pathname === "/api/v1/models" ? undefined : router.authorize(incoming),
  catalogue: (incoming, model) =>
    incoming.url.pathname === "/api/v1/key" ? { data: { usage: 0 } } : router.catalogue(incoming, model),
};

export const deepseek: Wire = {
  ...compatible("", (body) => {
    insist(body.response_format?.type !== "json_schema", "This response_format type is unavailable now");
    insist(
      !body.tool_choice || body.thinking?.type === "disabled",
      "Thinking does not support this tool_choice",
    );
  }),
  model: "deepseek-flash",
  keyVariable: "DEEPSEEK_API_KEY",
};

const groqBase = compatible("/openai/v1", (body) => {
  const hasSchema = body.response_format?.type === "json_schema";
  insist(!hasSchema || body.model.startsWith("openai/gpt-oss"), "This model does not support `json_schema`");
  const tokens = JSON.stringify(body.messages).length / 4 + (body.max_completion_tokens ?? 0);
  insist(tokens <= GROQ_TOKENS_A_MINUTE, "Request too large on tokens per minute (TPM): Limit 8000", 413);
});
export const groq: Wire = {
  ...groqBase,
  model: "openai/gpt-oss-20b",
  keyVariable: "GROQ_API_KEY",
  write(output, incoming) {
    if (output.isAnswer || !incoming.body.tool_choice) return groqBase.write(output, incoming);
    const error = {
      message: "Failed to call a function.",
      code: "tool_use_failed",
      failed_generation: output.text,
    };
    return { status: 400, body: { error } };
  },
};

export const azure: Wire = {
  ...compatible(""),
  model: "gpt-4.1-mini",
  keyVariable: "AZURE_OPENAI_API_KEY",
  authorize: ({ headers }) =>
    insist(headers["api-key"] === KEY, "Access denied: invalid subscription key", 401),
  catalogue: () => undefined,
  read(incoming) {
    const { pathname, searchParams } = incoming.url;
    const model = /^\/openai\/deployments\/([^/]+)\/chat\/completions$/.exec(pathname)?.[1];
    insist(model && searchParams.get("api-version"), "Resource not found", 404);
    // The deployment is looked up before the body is read.
    if (!incoming.body.messages?.length) return { model, system: "", messages: [], images: [] };
    return { ...readChat(incoming), model };
  },
};

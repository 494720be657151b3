import { z } from "zod";
import { UsageError } from "./errors.js";
import { endpointUrl } from "./hosts.js";
import { section, suggest } from "./read-yaml.js";
import { numeric, oneOf, positiveNumber, text, wholeNumber, yesNo } from "./scalars.js";

export const PROVIDERS = [
  "ollama",
  "gemini",
  "groq",
  "deepseek",
  "anthropic",
  "openai",
  "azure",
  "openrouter",
] as const;
export type Provider = (typeof PROVIDERS)[number];

// "custom" labels a model or mind that a program hands to the library.
const MODEL_TYPES = ["offline", "local", ...PROVIDERS, "custom"] as const;
const TEMPERATURE_ERROR = { error: "must be a number from 0 to 2" };

export const llmConfigSchema = section({
  model_type: oneOf(MODEL_TYPES)
    .transform((type) => (type === "local" ? "ollama" : type))
    .default("offline"),
  model_name: text.optional(),
  temperature: numeric(
    z.number(TEMPERATURE_ERROR).min(0, TEMPERATURE_ERROR).max(2, TEMPERATURE_ERROR),
  ).default(0.8),
  base_url: endpointUrl.optional(),
  /** The name of the variable that holds the key, never the key. */
  api_key_env: text
    .refine((name) => /^[A-Z_][A-Z\d_]*$/.test(name), "must be the name of a variable, such as MY_KEY")
    .optional(),
  api_version: text.optional(),
  /** Sends a screenshot with each question about the page. */
  vision: yesNo.default(false),
  /** One call answers both `reflect` and `select_action`. */
  single_call: yesNo.default(false),
  request_timeout: positiveNumber(86_400).default(120),
  /** For all walkers together, on every worker. */
  requests_per_minute: wholeNumber(1).optional(),
  max_retries: wholeNumber(0, 20).default(4),
  max_output_tokens: wholeNumber(64).default(2048),
  context_tokens: wholeNumber(2048).default(8192),
});

/** Which model to ask and how. Plain data without secrets, so it can be queued and stored. */
export type ModelSpec = z.output<typeof llmConfigSchema>;

export function modelLabel({ model_type, model_name }: Pick<ModelSpec, "model_type" | "model_name">): string {
  return model_type === "offline" ? "offline" : `${model_type}:${model_name}`;
}

/** Applies `PROVIDER:NAME` or `offline` over the configured model. */
export function withModel(configured: ModelSpec, label: string): ModelSpec {
  const [type = "", ...rest] = label.trim().split(":");
  const parsed = llmConfigSchema.shape.model_type.safeParse(type);
  if (!parsed.success) {
    throw new UsageError(
      "model_unknown",
      `"${type}" is not a provider. ${suggest(type, ["offline", ...PROVIDERS])} Write PROVIDER:NAME, such as ollama:llama3.2.`,
    );
  }
  const model_type = parsed.data;
  const model_name = rest.join(":") || undefined;
  if (model_type === configured.model_type)
    return { ...configured, model_name: model_name ?? configured.model_name };
  if (configured.model_type === "offline") return { ...configured, model_type, model_name };
  // An endpoint and key set up for one provider must not be used with another.
  const endpoint = { base_url: undefined, api_key_env: undefined, api_version: undefined };
  return { ...configured, ...endpoint, model_type, model_name };
}

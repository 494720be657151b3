import type { Environment } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";
import { type ModelSpec, modelLabel, type Provider } from "../../config/model-spec.js";
import type { NamedSpec } from "../providers/endpoint.js";
import { ask, type Connection } from "./ask.js";
import type { Backend } from "./backend.js";
import type { Model } from "./model.js";
import { preflight } from "./preflight.js";

type ProviderModule = { connect(spec: NamedSpec, env: Environment): Backend };

// The clients are slow to load, so only the chosen one is imported.
const PROVIDER_MODULES: Record<Provider, () => Promise<ProviderModule>> = {
  ollama: () => import("../providers/ollama.js"),
  gemini: () => import("../providers/gemini.js"),
  groq: () => import("../providers/groq.js"),
  deepseek: () => import("../providers/deepseek.js"),
  anthropic: () => import("../providers/anthropic.js"),
  openai: () => import("../providers/openai.js"),
  azure: () => import("../providers/azure.js"),
  openrouter: () => import("../providers/openrouter.js"),
};

/** Sends nothing. Keys and hosts come from `spec` and `env` alone, never from `process.env`. */
export async function connectModel(spec: ModelSpec, env: Environment): Promise<Model> {
  const { model_type, model_name, request_timeout, max_retries } = spec;
  if (model_type === "offline" || model_type === "custom" || !model_name) {
    const remedy = "Pass --model PROVIDER:NAME, such as ollama:llama3.2.";
    throw new UsageError("model_unnamed", `This needs a language model, and none is named. ${remedy}`);
  }
  const provider = await PROVIDER_MODULES[model_type]();
  const backend = provider.connect({ ...spec, model_type, model_name }, env);
  return modelOver({ label: modelLabel(spec), backend, request_timeout, max_retries });
}

/** Gives any backend validation, repair, retries, timeouts and metering. */
export function modelOver(connection: Connection): Model {
  return {
    label: connection.label,
    ask: (request) => ask(connection, request),
    preflight: (signal) => preflight(connection, signal),
  };
}

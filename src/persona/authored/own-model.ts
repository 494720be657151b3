import { parseSetting } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";
import { endpointUrl } from "../../config/hosts.js";
import { type ModelSpec, PROVIDERS, withModel } from "../../config/model-spec.js";
import { suggest } from "../../config/read-yaml.js";
import type { Settings } from "../../config/settings.js";
import type { AuthoredPersona } from "./read-persona.js";
import { expandVariables, type SecretVariables } from "./variables.js";

const PROVIDER_ALIASES = new Map([
  ["ollama_chat", "ollama"],
  ["local", "ollama"],
  ["google", "gemini"],
  ["azure_openai", "azure"],
]);

const baseUrl = endpointUrl.refine(
  (url) => !new URL(url).username && !new URL(url).password,
  "must not hold a user or password. Give the key as llm.api_key",
);

/** The model that a persona's file names, over the configured one. */
export function ownModel(
  { llm, file }: AuthoredPersona,
  { config, env }: Pick<Settings, "config" | "env">,
  secrets: SecretVariables,
): ModelSpec {
  if (!llm) return config.llm_config;
  const place = (key: string) => `${file}: llm.${key}`;
  const read = (key: "provider" | "model" | "base_url" | "api_version") =>
    llm[key] && expandVariables(llm[key], env, place(key));

  const typed = read("provider")?.toLowerCase() ?? "";
  const provider = PROVIDERS.find((known) => known === (PROVIDER_ALIASES.get(typed) ?? typed));
  if (!provider) {
    throw new UsageError(
      "model_unknown",
      `${place("provider")} "${typed}" is not a provider. ${suggest(typed, PROVIDERS)} Or pass --model PROVIDER:NAME.`,
    );
  }
  const base = withModel(config.llm_config, `${provider}:${read("model")}`);
  return {
    ...base,
    temperature: llm.temperature ?? base.temperature,
    base_url: parseSetting(place("base_url"), read("base_url"), baseUrl) ?? base.base_url,
    api_version: read("api_version") ?? base.api_version,
    api_key_env: llm.api_key ? secrets.nameFor(llm.api_key, place("api_key"), "API_KEY") : base.api_key_env,
  };
}

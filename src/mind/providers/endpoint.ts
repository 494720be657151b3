import type { Environment } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";
import { parseWebUrl } from "../../config/hosts.js";
import type { ModelSpec, Provider } from "../../config/model-spec.js";

export type NamedSpec = ModelSpec & { model_type: Provider; model_name: string };

export interface Endpoint {
  /** Without a trailing slash. */
  url: string;
  /** Sent with every request, in place of the credentials a client would send. */
  headers: Record<string, string>;
}

export interface Key {
  secret: string | undefined;
  remedies: { key: string };
}

/** The provider's key, from `api_key_env` or else the first of its usual variables that is set. */
export function findKey(spec: NamedSpec, env: Environment, usual: readonly string[]): Key {
  const names = spec.api_key_env ? [spec.api_key_env] : usual;
  const name = names.find((candidate) => env[candidate]?.trim());
  const secret = name && env[name]?.trim();
  if (!secret) {
    const wanted = names.join(" or ") || "a variable named by llm_config.api_key_env";
    const remedy = `Set ${wanted} in the environment or in .env.`;
    if (spec.api_key_env) throw keyMissing(spec, remedy);
    return { secret: undefined, remedies: { key: remedy } };
  }
  // An illegal header value would be quoted in the error that `fetch` throws.
  if (!/^[!-~]+$/.test(secret)) {
    throw new UsageError("key_invalid", `${name} holds a space or a character no key has. Copy it again.`);
  }
  return { secret, remedies: { key: `Check ${name}.` } };
}

export function requireKey(spec: NamedSpec, env: Environment, usual: readonly string[]) {
  const { secret, remedies } = findKey(spec, env, usual);
  if (!secret) throw keyMissing(spec, remedies.key);
  return { secret, remedies };
}

function keyMissing({ model_type }: NamedSpec, remedy: string): UsageError {
  return new UsageError("key_missing", `${model_type} needs a key. ${remedy}`);
}

export function bearer(secret: string | undefined): Record<string, string> {
  return secret ? { authorization: `Bearer ${secret}` } : {};
}

/** `base_url`, or else the provider's variable. `surplus` is the path its client adds by itself. */
export function findUrl(spec: NamedSpec, env: Environment, surplus: RegExp, variable?: string) {
  const typed = spec.base_url ?? (variable && env[variable]);
  if (!typed) return undefined;
  const url = parseWebUrl(typed);
  const source = spec.base_url ? "llm_config.base_url" : variable;
  if (!url) throw new UsageError("setting_invalid", `${source} must be an http or https URL.`);
  if (url.username || url.password) {
    const remedy = "Put the key in a variable and name it in llm_config.api_key_env.";
    throw new UsageError("setting_invalid", `${source} must not hold a user name or password. ${remedy}`);
  }
  return url.origin + url.pathname.replace(/\/+$/, "").replace(surplus, "");
}

import type { Environment } from "../../config/environment.js";
import type { Backend } from "../model/backend.js";
import { lookUp, requireListed } from "./catalogue.js";
import { bearer, findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { sendCompletion } from "./openai-compatible.js";
import { listPrice } from "./price.js";

/** Suffixes that choose a route to a listed model. */
const ROUTING_SUFFIX = /:(nitro|floor|online|exacto)$/;

export function connect(spec: NamedSpec, env: Environment): Backend {
  const url = findUrl(spec, env, /\/chat\/completions$/) ?? "https://openrouter.ai/api/v1";
  const key = requireKey(spec, env, ["OPENROUTER_API_KEY"]);
  const endpoint = { url, headers: bearer(key.secret) };
  const listedName = spec.model_name.replace(ROUTING_SUFFIX, "");
  return {
    ...key,
    send: sendCompletion(spec, endpoint),
    async preflight(signal) {
      // The list of models is public, so it proves nothing about the key.
      await lookUp(endpoint, "/key", signal);
      await requireListed(endpoint, "/models", listedName, signal);
    },
    price: listPrice("openrouter", listedName, url),
  };
}

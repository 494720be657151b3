import type { Environment } from "../../config/environment.js";
import type { Backend } from "../model/backend.js";
import { requireListed } from "./catalogue.js";
import { bearer, findKey, findUrl, type NamedSpec, requireKey } from "./endpoint.js";
import { sendCompletion } from "./openai-compatible.js";
import { listPrice } from "./price.js";

const OPENAI_URL = "https://api.openai.com/v1";

export function connect(spec: NamedSpec, env: Environment): Backend {
  const url = findUrl(spec, env, /\/chat\/completions$/, "OPENAI_BASE_URL") ?? OPENAI_URL;
  const key = (url === OPENAI_URL ? requireKey : findKey)(spec, env, ["OPENAI_API_KEY"]);
  const endpoint = { url, headers: bearer(key.secret) };
  return {
    ...key,
    send: sendCompletion(spec, endpoint),
    preflight: (signal) => requireListed(endpoint, "/models", spec.model_name, signal),
    price: listPrice("openai", spec.model_name, url),
  };
}

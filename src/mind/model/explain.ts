import { clip, singleLine } from "../../trace/text.js";
import type { Backend, Reply } from "./backend.js";
import type { Failure, FailureKind } from "./failure.js";

// Servers that need no key are given one like "x", which would blank out letters.
const MIN_SECRET_LENGTH = 4;

const REFUSED = ["refused the request", "Check llm_config, and that this is a chat model."] as const;

const WORDING: Record<FailureKind, readonly [cause: string, remedy: string]> = {
  key: ["did not accept the key", "Check the key."],
  model: ["was not found", "Check the model's name and llm_config.base_url."],
  quota: ["is out of quota", "Wait for it to reset, add credit or choose another model."],
  rate: ["is rate limited", "Try later, run fewer walkers at once or raise llm_config.max_retries."],
  size: [
    "found the request too large",
    "Lower llm_config.max_output_tokens, or choose a model or plan with a higher token limit.",
  ],
  server: ["failed on the provider's side", "Try later or raise llm_config.max_retries."],
  unreachable: ["could not be reached", "Check the network and llm_config.base_url."],
  timeout: ["did not answer in time", "Raise llm_config.request_timeout or run fewer walkers at once."],
  refused: REFUSED,
  adapted: REFUSED,
};

export const BAD_ANSWER_REMEDIES: Record<Reply["ending"], string> = {
  complete: "Lower llm_config.temperature or choose a stronger model.",
  cut: "Raise llm_config.max_output_tokens.",
  blocked: "Choose another model, or change the persona or the page.",
};

export function withoutSecret(text: string, { secret }: Backend): string {
  return secret && secret.length >= MIN_SECRET_LENGTH ? text.replaceAll(secret, "[redacted]") : text;
}

/** A provider's or a model's words, made safe for a terminal and the trace. */
export function quote(text: string, backend: Backend): string {
  return clip(singleLine(withoutSecret(text, backend)), 400).replace(/\.$/, "");
}

/** Names the model, the cause and the remedy. */
export function explain(label: string, failure: Failure, backend: Backend, requests = 1): string {
  const [cause, remedy] = WORDING[failure.kind];
  const own: Partial<Record<FailureKind, string>> = backend.remedies ?? {};
  const { retryAfterMs } = failure.details;
  const tries = requests > 1 ? ` after ${requests} requests` : "";
  const wait = retryAfterMs && failure.isTransient ? ` It asks for ${Math.ceil(retryAfterMs / 1000)} s.` : "";
  return `${label} ${cause}${tries} (${quote(failure.message, backend)}).${wait} ${own[failure.kind] ?? remedy}`;
}

import { VoidwalkError } from "../../config/errors.js";
import type { ModelSpec } from "../../config/model-spec.js";
import type { ModelCall } from "../../trace/events.js";
import { clip } from "../../trace/text.js";
import type { Backend, Exchange, Reply, Usage } from "./backend.js";
import { BAD_ANSWER_REMEDIES, explain, quote, withoutSecret } from "./explain.js";
import { Failure } from "./failure.js";
import type { ModelRequest } from "./model.js";
import { parseReply } from "./parse-reply.js";
import { pause, retryDelay, within } from "./timing.js";

const MAX_REPAIRS = 2;
const ECHOED_REPLY_LENGTH = 1500;
const RECORDED_REPLY_LENGTH = 8000;
const CHARACTERS_PER_TOKEN = 4;
const NO_USAGE: Usage = { input: 0, output: 0, cached: 0 };

const ENDING_PROBLEMS = {
  complete: null,
  cut: "it was cut off for being too long",
  blocked: "the provider's safety filter blocked it",
};

export interface Connection extends Pick<ModelSpec, "request_timeout" | "max_retries"> {
  label: string;
  backend: Backend;
}

/** Asks until the answer is valid, the repairs or retries run out, or the meter or the signal says stop. */
export async function ask<T>(connection: Connection, request: ModelRequest<T>): Promise<T> {
  const { label, backend } = connection;
  const { purpose, system, prompt, format, images = [], signal, meter } = request;
  let exchange: Exchange = { system, prompt, images, jsonSchema: format.jsonSchema, repair: null };
  let retries = 0;
  let repairs = 0;

  for (let attempt = 1; ; attempt++) {
    await meter.admit?.(signal);
    signal.throwIfAborted();
    meter.check();
    const started = performance.now();
    const outcome = await within(connection.request_timeout, signal, (own) => backend.send(exchange, own));
    const latency_ms = Math.round(performance.now() - started);
    const record = (usage: Usage, verdict: Pick<ModelCall, "status" | "reply" | "error">) => {
      const spent = {
        input_tokens: usage.input,
        output_tokens: usage.output,
        cost_usd: backend.price(usage),
      };
      meter.record({ model: label, purpose, attempt, latency_ms, ...spent, ...verdict });
    };

    if (outcome instanceof Failure) {
      record(NO_USAGE, { status: "error", reply: null, error: quote(outcome.message, backend) });
      signal.throwIfAborted();
      if (outcome.kind === "adapted") continue;
      const delay = retries < connection.max_retries ? retryDelay(outcome, retries++) : null;
      if (delay === null) throw new VoidwalkError("model_failed", explain(label, outcome, backend, attempt));
      await pause(delay, signal);
      continue;
    }

    const usage = outcome.usage ?? estimateUsage(exchange, outcome);
    const parsed = parseReply(outcome.text, format.schema);
    if (parsed.ok) {
      record(usage, { status: "ok", reply: null, error: null });
      return parsed.value;
    }
    const problem = ENDING_PROBLEMS[outcome.ending] ?? parsed.problem;
    const reply = clip(withoutSecret(outcome.text, backend), RECORDED_REPLY_LENGTH);
    const error = quote(problem, backend);
    record(usage, { status: "invalid", reply, error });
    if (repairs++ === MAX_REPAIRS) {
      const cause = `${label} gave no usable answer in ${repairs} tries (${error}).`;
      throw new VoidwalkError("model_answer_invalid", `${cause} ${BAD_ANSWER_REMEDIES[outcome.ending]}`);
    }
    const complaint = `That answer could not be used: ${problem}. Answer again, briefly, with one JSON object and nothing else.`;
    exchange = { ...exchange, repair: { reply: clip(reply, ECHOED_REPLY_LENGTH), complaint } };
  }
}

/** Without this, a server that reports no usage would never reach a token cap. */
function estimateUsage({ system, prompt, repair }: Exchange, { text }: Reply): Usage {
  const tokens = (...parts: string[]) => Math.ceil(parts.join("").length / CHARACTERS_PER_TOKEN);
  return { input: tokens(system, prompt, ...Object.values(repair ?? {})), output: tokens(text), cached: 0 };
}

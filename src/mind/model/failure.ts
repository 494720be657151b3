import { z } from "zod";
import { codeOf, messageOf } from "../../config/errors.js";

const TRANSIENT = ["rate", "server", "unreachable", "timeout"] as const;

export type FailureKind =
  | (typeof TRANSIENT)[number]
  | "key"
  | "model"
  | "quota"
  | "size"
  | "refused"
  /** The backend has dropped an option the provider refused, and the request can go again at once. */
  | "adapted";

/** Why one request failed. Its message is the provider's own and may echo the key. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly details: { status?: number; body?: unknown; retryAfterMs?: number } = {},
  ) {
    super(message);
  }

  get isTransient(): boolean {
    return TRANSIENT.some((kind) => kind === this.kind);
  }
}

const messageSchema = z.union([
  z.string(),
  z.object({ error: z.string() }).transform(({ error }) => error),
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error.message),
  z.object({ message: z.string() }).transform(({ message }) => message),
]);

export function httpFailure(status: number, body: unknown, headers?: Headers): Failure {
  const json = JSON.stringify(body) ?? "";
  const message = messageSchema.safeParse(body).data ?? json;
  const retryAfterMs = headerDelay(headers) ?? bodyDelay(json);
  return new Failure(kindOf(status, json), `HTTP ${status} ${message}`.trim(), {
    status,
    body,
    retryAfterMs,
  });
}

function kindOf(status: number, body: string): FailureKind {
  if (status === 429) return /per[ _-]?day|insufficient_quota/i.test(body) ? "quota" : "rate";
  if (status === 408 || status === 409 || (status >= 500 && status !== 501)) return "server";
  if (status === 401 || status === 403 || body.includes("API_KEY_INVALID")) return "key";
  if (status === 402 || /credit balance/i.test(body)) return "quota";
  if (status === 404 || /model_(not_found|decommissioned)|Model Not Exist/.test(body)) return "model";
  return status === 413 || /context_length_exceeded|prompt is too long/.test(body) ? "size" : "refused";
}

function headerDelay(headers: Headers | undefined): number | undefined {
  const after = headers?.get("retry-after") ?? "";
  const readings = [
    Number.parseFloat(headers?.get("retry-after-ms") ?? ""),
    /^\d+(\.\d+)?$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now(),
  ];
  const delay = readings.find(Number.isFinite);
  return delay === undefined ? undefined : Math.max(0, delay);
}

/** Gemini gives the delay in the error's details. */
function bodyDelay(json: string): number | undefined {
  const seconds = /"retryDelay":"(\d+(?:\.\d+)?)s"/.exec(json)?.[1];
  return seconds === undefined ? undefined : Number(seconds) * 1000;
}

/** `fetch` says only "fetch failed"; the reason is its cause. */
export function networkFailure(error: unknown, origin: string): Failure {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  if (/^UND_ERR_(HEADERS|BODY)_TIMEOUT$/.test(codeOf(cause) ?? "")) {
    return new Failure("timeout", "Node gives up on a server that is silent for 300 s");
  }
  return new Failure("unreachable", `${origin}: ${messageOf(cause)}`);
}

const clientErrorSchema = z.object({ status: z.int(), headers: z.instanceof(Headers).optional() });

/** Reads whatever a client threw. An error without a status is taken as permanent. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const http = clientErrorSchema.safeParse(error).data;
  if (!http) return new Failure("refused", messageOf(error));
  return httpFailure(http.status, messageOf(error), http.headers);
}

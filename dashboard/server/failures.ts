import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { messageOf, VoidwalkError } from "../../src/config/errors.js";
import type { ApiError } from "../api.js";

const STATUSES: Readonly<Record<string, ContentfulStatusCode>> = {
  parameter_invalid: 400,
  session_ambiguous: 400,
  finding_ambiguous: 400,
  token_required: 401,
  host_refused: 403,
  not_found: 404,
  session_unknown: 404,
  finding_unknown: 404,
  study_unknown: 404,
  read_only: 405,
  query_timeout: 504,
};

/** Every other expected failure is the installation's: a database that is down, dropped or someone else's. */
const UNAVAILABLE = 503;

export function answerFailure(error: unknown, c: Context, notify: (line: string) => void): Response {
  const isExpected = error instanceof VoidwalkError;
  if (!isExpected && !c.req.raw.signal.aborted) notify(`${c.req.path} failed: ${messageOf(error)}`);
  const { code, message } = isExpected
    ? error
    : { code: "unexpected", message: "The dashboard failed to answer. Its log says why." };
  const status = isExpected ? (STATUSES[code] ?? UNAVAILABLE) : 500;
  c.header("Cache-Control", "no-store");
  if (!c.req.path.startsWith("/api/")) return c.text(message, status);
  return c.json({ error: { code, message } } satisfies ApiError, status);
}

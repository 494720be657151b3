import { z } from "zod";
import { messageOf } from "../../config/errors.js";
import { Failure, httpFailure, networkFailure } from "../model/failure.js";
import type { Endpoint } from "./endpoint.js";

/** Clients insist on a key and would look for one in `process.env`. This one is never sent. */
export const UNSENT_KEY = "unsent";

/** The only headers taken from a client: they say which dialect its body is in. */
const CLIENT_HEADERS = ["user-agent", "anthropic-version", "anthropic-beta"];

const errorBodySchema = z.object({
  error: z.union([z.string().min(1), z.looseObject({ code: z.unknown().optional() })]),
});

/** Makes one request and reads the whole reply. Anything but a success is thrown as a Failure. */
export async function request(endpoint: Endpoint, url: string, signal: AbortSignal, body?: string) {
  const { response, text } = await fetch(url, {
    method: body === undefined ? "GET" : "POST",
    headers: { "content-type": "application/json", ...endpoint.headers },
    // A redirect would carry the key to a host nobody named.
    redirect: "manual",
    body,
    signal,
  })
    .then(async (response) => ({ response, text: await response.text() }))
    .catch((error: unknown) => {
      throw networkFailure(error, new URL(url).origin);
    });
  const json = jsonOrText(text);
  if (!response.ok) throw httpFailure(response.status, json, response.headers);
  // Gateways report an upstream failure in the body of a 200.
  const error = errorBodySchema.safeParse(json).data?.error;
  if (error) {
    const code = typeof error === "string" ? Number.NaN : Number(error.code);
    throw httpFailure(code >= 400 && code < 600 ? code : 502, json, response.headers);
  }
  return { json, text, headers: response.headers };
}

/**
 * Lends a LangChain client a `fetch` for one call. The signal then reaches the socket and no other call,
 * failures keep their status and headers, and no key that the client took from `process.env` is sent.
 * `extraBody` holds the fields that the client would mishandle.
 */
export async function throughClient<T>(
  endpoint: Endpoint,
  signal: AbortSignal,
  call: (ownFetch: typeof fetch) => Promise<T>,
  extraBody: Record<string, unknown> = {},
): Promise<T> {
  let failure: unknown;
  let answered = false;
  const ownFetch: typeof fetch = async (url, init) => {
    try {
      const body = JSON.stringify({ ...JSON.parse(String(init?.body)), ...extraBody });
      const kept = [...new Headers(init?.headers)].filter(([name]) => CLIENT_HEADERS.includes(name));
      const target = { ...endpoint, headers: { ...endpoint.headers, ...Object.fromEntries(kept) } };
      const { text, headers } = await request(target, String(url), signal, body);
      answered = true;
      return new Response(text, { headers: { "content-type": headers.get("content-type") ?? "" } });
    } catch (error) {
      failure = error;
      throw error;
    }
  };
  try {
    return await call(ownFetch);
  } catch (error) {
    if (!answered) throw failure ?? error;
    throw new Failure("server", `the reply could not be read: ${messageOf(error)}`);
  }
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

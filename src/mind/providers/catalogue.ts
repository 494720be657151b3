import { closest } from "fastest-levenshtein";
import { z } from "zod";
import { Failure } from "../model/failure.js";
import type { Endpoint } from "./endpoint.js";
import { request } from "./transport.js";

const NO_SUCH_ROUTE = [404, 405, 501];

const listSchema = z.object({ data: z.array(z.object({ id: z.string() })) });

/** Reads a route that a proxy or a compatible server may lack, and gives undefined if it does. */
export async function lookUp(endpoint: Endpoint, path: string, signal: AbortSignal): Promise<unknown> {
  try {
    return (await request(endpoint, endpoint.url + path, signal)).json;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // A restricted key may chat without being allowed to list.
    if (NO_SUCH_ROUTE.includes(error.details.status ?? 0) || /missing scopes/i.test(error.message)) return;
    throw error;
  }
}

/** Checks a model against an OpenAI-style `/models` list. */
export async function requireListed(endpoint: Endpoint, path: string, model: string, signal: AbortSignal) {
  const list = listSchema.safeParse(await lookUp(endpoint, path, signal)).data;
  if (!list) return;
  const names = list.data.map(({ id }) => id);
  requireAmong(names, model);
}

export function requireAmong(names: readonly string[], model: string): void {
  const bare = (name: string) => name.toLowerCase().replace(/^models\/|:latest$/g, "");
  if (names.some((name) => bare(name) === bare(model))) return;
  const offer = names.length ? `the nearest it has is ${closest(model, names)}` : "it lists none";
  throw new Failure("model", `the server does not list this model; ${offer}`);
}

/** Checks a model's own page, which also knows aliases that no list shows. */
export async function requirePage(endpoint: Endpoint, path: string, model: string, signal: AbortSignal) {
  try {
    await request(endpoint, `${endpoint.url}${path}/${encodeURIComponent(model)}`, signal);
  } catch (error) {
    if (!(error instanceof Failure) || !NO_SUCH_ROUTE.includes(error.details.status ?? 0)) throw error;
    // The model is missing only if the server has the route at all.
    if ((await lookUp(endpoint, path, signal)) !== undefined) throw error;
  }
}

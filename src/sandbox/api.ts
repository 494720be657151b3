import { setTimeout as sleep } from "node:timers/promises";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Hono } from "hono";
import { z } from "zod";
import { objectionTo } from "#sandbox/wrap.js";
import type { Board, Cast } from "./board.js";
import type { RateLimit } from "./rate-limit.js";

const MAX_BODY_BYTES = 16_384;
const LIST_CACHE_MS = 2_000;

const coordinate = z.number({ error: "x and y must be numbers." });
const castSchema = z.object(
  { text: z.string({ error: "text must be a string." }), x: coordinate, y: coordinate },
  { error: "The body must be a JSON object with text, x and y." },
);
const afterSchema = z.coerce.number().int().min(0).optional();

/** The body, or null when it is too large. What lies past the limit is read and dropped. */
async function readBody(request: AsyncIterable<Buffer>): Promise<string | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks).toString() : null;
}

function parseJson(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

/** The routes under /api. */
export function apiRoutes(board: Board, rateLimit: RateLimit, replyDelayMs: number) {
  const api = new Hono<{ Bindings: HttpBindings }>();
  let listing = { casts: [] as Cast[], staleAt: 0 };

  api.get("/casts", (c) => {
    const now = performance.now();
    if (now >= listing.staleAt) listing = { casts: board.list().reverse(), staleAt: now + LIST_CACHE_MS };
    return c.json(listing.casts);
  });

  // The reply is what is slow: by then the message is already on the board.
  api.use("/cast", async (_, next) => {
    await next();
    if (replyDelayMs > 0) await sleep(replyDelayMs, undefined, { ref: false });
  });

  api.post("/cast", async (c) => {
    const wait = rateLimit.take(c.env.incoming.socket.remoteAddress ?? "");
    if (wait > 0) {
      const error = `Too many messages: the rate limit is reached. Try again in ${wait} s.`;
      return c.json({ error }, 429, { "Retry-After": String(wait) });
    }
    const body = await readBody(c.env.incoming).catch(() => "");
    if (body === null)
      return c.json({ error: `The request is over ${MAX_BODY_BYTES} bytes. Shorten it.` }, 400);
    const parsed = castSchema.safeParse(parseJson(body));
    if (!parsed.success) return c.json({ error: parsed.error.issues[0]?.message }, 400);
    const error = objectionTo(parsed.data.text);
    return error ? c.json({ error }, 400) : c.json(board.add(parsed.data), 201);
  });

  api.get("/sse", (c) => {
    const { data: after, success } = afterSchema.safeParse(c.req.query("after"));
    if (!success) return c.json({ error: "after must be a count of messages." }, 400);
    const { outgoing } = c.env;
    const send = (event: string, cast: Cast, count: number) =>
      outgoing.write(`event: ${event}\nid: ${count}\ndata: ${JSON.stringify(cast)}\n\n`);
    outgoing.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
    outgoing.write(": connected\n\n");
    if (after !== undefined) {
      for (const [index, cast] of board.list().slice(after).entries())
        send("missed", cast, after + index + 1);
    }
    const stop = board.listen((cast, count) => send("message", cast, count));
    outgoing.once("close", stop);
    return RESPONSE_ALREADY_SENT;
  });

  api.all("*", (c) => c.json({ error: "There is no such route." }, 404));
  return api;
}

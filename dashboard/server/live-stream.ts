import type { Context } from "hono";
import { streamSSE } from "hono/streaming";
import { parseFilters, walkerMatches } from "./filters.js";
import type { LiveBoard } from "./live-board.js";

const TICK_MS = 100;
const RETRY_MS = 1_000;
// Proxies close a stream that stays quiet.
const REPEAT_MS = 15_000;

/** Sends the whole state whenever it differs. A slow client skips states, so nothing queues up for it. */
export function streamLive(c: Context, board: LiveBoard): Response {
  const filters = parseFilters(c.req.query());
  // Nobody would read, or ever close, the body of a HEAD.
  if (c.req.method === "HEAD") return c.body(null, 200, { "Content-Type": "text/event-stream" });
  c.header("X-Accel-Buffering", "no");
  return streamSSE(c, async (stream) => {
    let sent = { data: "", at: 0 };
    while (!stream.aborted && !c.req.raw.signal.aborted) {
      const { database, walkers } = board.state;
      const data = JSON.stringify({
        database,
        walkers: walkers.filter((one) => walkerMatches(filters, one)),
      });
      if (data !== sent.data || performance.now() - sent.at > REPEAT_MS) {
        sent = { data, at: performance.now() };
        await stream.writeSSE({ data, retry: RETRY_MS });
      }
      await stream.sleep(TICK_MS);
    }
  });
}

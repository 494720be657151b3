import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../src/config/errors.js";
import { LIVE_CHANNEL } from "../../src/store/live.js";
import type { Store } from "../../src/store/store.js";
import type { LiveBoard } from "./live-board.js";
import type { Reader } from "./reader.js";

const PULSE_MS = 1_000;
const ANSWER_MS = 10_000;

interface Listening {
  store: Store;
  reader: Reader;
  board: LiveBoard;
  notify: (line: string) => void;
  stopped: AbortSignal;
}

/** Feeds the board from one connection until `stopped`, and comes back after every outage. */
export async function keepListening(parts: Listening): Promise<void> {
  const { reader, board, notify, stopped } = parts;
  while (!stopped.aborted) {
    try {
      await listen(parts);
    } catch (error) {
      if (stopped.aborted) return;
      if (board.state.database === "up") {
        notify(`The database is down, and the dashboard keeps trying. ${messageOf(error)}`);
        reader.noteOutage();
        board.setDatabase("down");
      }
      await sleep(PULSE_MS, undefined, { signal: stopped }).catch(() => {});
    }
  }
}

async function listen({ store, reader, board, notify, stopped }: Listening): Promise<never> {
  await reader.prepare();
  const client = await store.connect();
  try {
    client.on("notification", ({ payload = "" }) => board.hear(payload));
    await client.query(`listen ${LIVE_CHANNEL}`);
    if (board.state.database === "down") notify("The database is back.");
    board.setDatabase("up");
    // A connection that is only listening would never learn that its network has gone.
    const pulse = { text: "select", query_timeout: ANSWER_MS };
    for (;;) {
      await sleep(PULSE_MS, undefined, { signal: stopped });
      await client.query(pulse);
    }
  } finally {
    client.release(true);
  }
}

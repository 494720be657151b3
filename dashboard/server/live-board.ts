import { LIVE_HEARTBEAT_MS, type LiveWalker, liveWalkerSchema } from "../../src/store/live.js";
import type { LiveState } from "../api.js";

const SILENCE_MS = 5 * LIVE_HEARTBEAT_MS;

/** The walkers that are running now, as far as their announcements tell. */
export class LiveBoard {
  readonly #walkers = new Map<string, { walker: LiveWalker; expiry: NodeJS.Timeout }>();
  #database: LiveState["database"] = "up";

  get state(): LiveState {
    const walkers = [...this.#walkers.values()].map(({ walker }) => walker);
    return { database: this.#database, walkers };
  }

  setDatabase(database: LiveState["database"]): void {
    this.#database = database;
  }

  /** Anyone connected to the database may write to the channel, so what is no announcement is ignored. */
  hear(payload: string): void {
    const walker = parseAnnouncement(payload);
    if (!walker) return;
    const id = walker.session_id;
    clearTimeout(this.#walkers.get(id)?.expiry);
    if (walker.has_ended) this.#walkers.delete(id);
    else
      this.#walkers.set(id, {
        walker,
        expiry: setTimeout(() => this.#walkers.delete(id), SILENCE_MS).unref(),
      });
  }
}

function parseAnnouncement(payload: string): LiveWalker | undefined {
  try {
    return liveWalkerSchema.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}

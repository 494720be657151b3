import { setTimeout as sleep } from "node:timers/promises";
import { modelLabel } from "../config/model-spec.js";
import { announce, LIVE_HEARTBEAT_MS, type LiveWalker } from "../store/live.js";
import type { Database } from "../store/tables.js";
import type { EventOf, TraceEvent } from "../trace/events.js";
import { clip, singleLine } from "../trace/text.js";

const TICK_MS = 250;
const MAX_URL_BYTES = 2_000;

const brief = (text: string, length = 60) => clip(singleLine(text), length);

/** Tells any dashboard where this process's walkers are. A walk never waits for it, nor fails with it. */
export class LivePublisher {
  readonly #walkers = new Map<string, LiveWalker>();
  readonly #changed = new Set<string>();
  readonly #timer = setInterval(() => this.#tick(), TICK_MS).unref();
  #sending: Promise<void> | undefined;
  #ticks = 0;

  constructor(private readonly db: Database) {}

  onEvent(event: TraceEvent): void {
    const known = event.event === "walk_start" ? arrivalOf(event) : this.#walkers.get(event.session_id);
    if (!known) return;
    this.#walkers.set(event.session_id, { ...known, step: event.step, ...changeIn(event) });
    this.#changed.add(event.session_id);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    const lastWords = Promise.resolve(this.#sending).then(() => {
      this.#tick();
      return this.#sending;
    });
    await Promise.race([lastWords, sleep(LIVE_HEARTBEAT_MS, undefined, { ref: false })]);
  }

  #tick(): void {
    if (this.#sending) return;
    this.#ticks += 1;
    const isHeartbeat = this.#ticks % (LIVE_HEARTBEAT_MS / TICK_MS) === 0;
    const due = [...this.#walkers.values()].filter(
      ({ session_id }) => isHeartbeat || this.#changed.has(session_id),
    );
    this.#changed.clear();
    for (const { session_id, has_ended } of due) if (has_ended) this.#walkers.delete(session_id);
    if (due.length === 0) return;
    this.#sending = announce(this.db, due)
      .catch(() => {})
      .finally(() => {
        this.#sending = undefined;
      });
  }
}

function arrivalOf({ spec, session_id, time }: EventOf<"walk_start">): LiveWalker {
  return {
    session_id,
    run_id: spec.run.run_id,
    name: brief(spec.persona.name),
    archetype: brief(spec.persona.archetype),
    country: brief(spec.persona.country),
    model: brief(modelLabel(spec.model), 120),
    site: brief(spec.site),
    is_friend: spec.invitation !== undefined,
    start_time: time,
    node: "decide_open_website",
    step: 0,
    action_limit: spec.limits.actions,
    mood: brief(spec.persona.mood),
    thought: null,
    last_action: null,
    url: null,
    has_ended: false,
  };
}

function changeIn(event: TraceEvent): Partial<LiveWalker> {
  if (event.event === "step_start") return { node: event.starting };
  if (event.event === "reflection")
    return { mood: brief(event.after.label), thought: brief(event.thought, 300) };
  if (event.event === "walk_end") return { has_ended: true };
  if (event.event !== "step" || !event.observation) return {};
  const { url } = event.observation;
  // A clipped URL would lead somewhere else.
  const place = { url: Buffer.byteLength(JSON.stringify(url)) <= MAX_URL_BYTES ? url : null };
  const deed = [event.tool, ...Object.values(event.args ?? {})].join(" · ");
  return event.tool ? { ...place, last_action: brief(deed, 200) } : place;
}

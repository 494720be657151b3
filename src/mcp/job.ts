import type { ModelSpec } from "../config/model-spec.js";
import type { Settings } from "../config/settings.js";
import type { WalkResult } from "../run/perform-walk.js";
import { eventDescriber } from "../run/reporters/describe-event.js";
import type { Runtime } from "../run/runtime.js";
import type { FindingSummary } from "../store/findings/list.js";
import type { TraceEvent } from "../trace/events.js";

const RECENT_LINES = 10;

export interface Outcome {
  sessions: WalkResult[];
  /** A goal test's. */
  verdict?: "pass" | "fail" | "error";
  /** What the command makes of its walks, in short and in full. */
  result?: { brief: object; full: object };
  error?: string;
}

/** A planned run, goal test or review. */
export interface Order {
  run_id: string;
  settings: Settings;
  /** Those that must be usable before it starts. */
  models: readonly ModelSpec[];
  walkers: number;
  perform(runtime: Runtime): Promise<Outcome>;
}

/** An order on its way, and what has been heard of it. */
export class Job {
  status: "queued" | "running" | "finished" | "cancelled" | "failed" = "queued";
  readonly progress = { walks_started: 0, walks_ended: 0, actions: 0 };
  readonly recent: string[] = [];
  readonly controller = new AbortController();
  outcome: Outcome = { sessions: [] };
  findings: FindingSummary[] = [];
  /** Never rejects. */
  ended: Promise<void> = Promise.resolve();
  readonly #names = new Map<string, string>();
  readonly #describe = eventDescriber(false);

  constructor(readonly order: Order) {}

  get isOver(): boolean {
    return this.status !== "queued" && this.status !== "running";
  }

  /** What it takes from the walker limit. Invited friends count, and walkers that never set out do not. */
  get walkers(): number {
    return Math.max(this.progress.walks_started, this.isOver ? 0 : this.order.walkers);
  }

  hear(event: TraceEvent): void {
    if (event.event === "walk_start") {
      this.progress.walks_started += 1;
      this.#names.set(event.session_id, event.spec.persona.name);
    }
    if (event.event === "walk_end") this.progress.walks_ended += 1;
    if (event.event === "step" && event.node === "execute_tool") this.progress.actions += 1;
    const text = this.#describe(event);
    if (text) this.note(`${this.#names.get(event.session_id)} ${text}`);
  }

  note(line: string): void {
    if (this.recent.push(line) > RECENT_LINES) this.recent.shift();
  }

  cancel(): void {
    if (this.status === "queued") this.status = "cancelled";
    this.controller.abort();
  }
}

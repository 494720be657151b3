import { type EventBody, type TraceEvent, traceEventSchema } from "./events.js";
import { cleaned } from "./redaction.js";

/** A listener that keeps events elsewhere returns a promise, which `kept` waits for. */
export type TraceListener = (event: TraceEvent) => unknown;

/** One walk's event stream. The journal, the reporters and the database rows all derive from it. */
export class Trace {
  readonly events: TraceEvent[] = [];
  #step = 0;
  #keepingLatest: Promise<unknown> | undefined;

  constructor(
    private readonly sessionId: string,
    private readonly listeners: readonly TraceListener[],
    readonly redact: (text: string) => string = (text) => text,
  ) {}

  /** Tool actions begun so far. */
  get step(): number {
    return this.#step;
  }

  /** A copy of JSON data without secrets, fit for a prompt or a row. */
  clean(data: unknown): unknown {
    return cleaned(data, this.redact);
  }

  emit(body: EventBody): void {
    // A call that was abandoned may still settle after the walk has been stored.
    if (this.events.at(-1)?.event === "walk_end") return;
    if (body.event === "step_start" && body.starting === "execute_tool") this.#step += 1;
    const stamp = {
      event: body.event,
      session_id: this.sessionId,
      seq: this.events.length,
      time: new Date().toISOString(),
      step: this.#step,
    };
    const event = traceEventSchema.parse(this.clean({ ...stamp, ...body }));
    this.events.push(event);
    const keeping = Promise.all(this.listeners.map((listener) => listener(event)));
    this.#keepingLatest = keeping;
    keeping.catch(() => {});
  }

  /** Resolves once the latest event is on record everywhere. Wait for it before doing what cannot be undone. */
  async kept(): Promise<void> {
    await this.#keepingLatest;
  }
}

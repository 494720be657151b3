import { type EventBody, type TraceEvent, traceEventSchema } from "./events.js";
import { redact } from "./redaction.js";
import { storable } from "./text.js";

export type TraceListener = (event: TraceEvent) => void;

/** One walk's event stream. The journal, the reporters and the database rows all derive from it. */
export class Trace {
  readonly events: TraceEvent[] = [];
  #step = 0;

  constructor(
    private readonly sessionId: string,
    private readonly listeners: readonly TraceListener[],
    private readonly secrets: readonly string[] = [],
  ) {}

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
    const json = JSON.stringify({ ...stamp, ...body }, (_key, value: unknown) =>
      typeof value === "string" ? storable(redact(value, this.secrets)) : value,
    );
    const event = traceEventSchema.parse(JSON.parse(json));
    this.events.push(event);
    for (const listener of this.listeners) listener(event);
  }
}

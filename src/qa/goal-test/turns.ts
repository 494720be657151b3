import type { TraceEvent } from "../../trace/events.js";
import type { TraceListener } from "../../trace/trace.js";
import { deedsOf, describeElement } from "./steps.js";

/** Follows walks that run one after another, and gives QAgent's `turn` event for each action. */
export function turnListener(onTurn: (turn: object) => void): TraceListener {
  let startedAt = 0;
  let lastSight: Extract<TraceEvent, { event: "step" }> | undefined;
  return (event) => {
    if (event.event === "walk_start") startedAt = Date.parse(event.time);
    if (event.event !== "step") return;
    if (event.node === "execute_tool") {
      const element = deedsOf(lastSight ? [lastSight, event] : [event]).at(-1)?.element;
      onTurn({
        event: "turn",
        session_id: event.session_id,
        turn: event.step,
        atMs: Date.parse(event.time) - startedAt,
        action: { action: event.tool, ...event.args },
        target: element && describeElement(element),
        url: (event.observation ?? lastSight?.observation)?.url,
        ms: event.duration_ms,
        error: event.ok ? undefined : event.result,
      });
    }
    if (event.observation) lastSight = event;
  };
}

import type { TraceEvent } from "../../trace/events.js";

/** What a person following a run wants to read of an event, if anything. */
export function describeEvent(event: TraceEvent, verbose: boolean): string | null {
  switch (event.event) {
    case "walk_start": {
      const { persona, invitation } = event.spec;
      const invited = invitation ? `, invited by ${invitation.from_name}` : "";
      return `sets out: ${[persona.age, persona.country, persona.archetype, persona.mood].filter(Boolean).join(", ")}${invited}`;
    }
    case "reflection":
      if (verbose) return `feels ${event.after.label}: ${event.thought}`;
      return event.before.label === event.after.label ? null : `turns ${event.after.label}`;
    case "step": {
      if (!event.tool) return verbose && event.node !== "reflect" ? `${event.node}: ${event.result}` : null;
      const args = Object.values(event.args ?? {}).join(" · ");
      return `${event.tool}${args && `: ${args}`}${event.ok ? "" : ` (failed: ${event.result})`}`;
    }
    case "model_call":
      return event.error ? `model call ${event.attempt} failed: ${event.error}` : null;
    case "walk_end":
      return `leaves: ${event.exit_reason}`;
    default:
      return null;
  }
}

import type { TraceEvent } from "../../trace/events.js";
import { argumentsInWords } from "../../trace/item-label.js";
import type { ObservedItem } from "../../trace/observation.js";

/** Gives what a person following a run wants to read of each event, if anything. */
export function eventDescriber(verbose: boolean): (event: TraceEvent) => string | null {
  const inView = new Map<string, readonly ObservedItem[]>();
  return (event) => {
    const text = describeEvent(event, verbose, inView.get(event.session_id) ?? []);
    if (event.event === "step" && event.observation) inView.set(event.session_id, event.observation.items);
    if (event.event === "walk_end") inView.delete(event.session_id);
    return text;
  };
}

function describeEvent(event: TraceEvent, verbose: boolean, items: readonly ObservedItem[]): string | null {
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
      const args = argumentsInWords(event.args ?? {}, items).join(" · ");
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

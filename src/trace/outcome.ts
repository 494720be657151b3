import { modelLabel } from "../config/model-spec.js";
import { startingMood } from "../persona/mood.js";
import { type EventOf, eventsOf, type TraceEvent } from "./events.js";

export function startOf(events: readonly TraceEvent[]): EventOf<"walk_start"> {
  const [start] = events;
  if (start?.event !== "walk_start") throw new Error("The trace does not begin with walk_start.");
  return start;
}

/** Each message the walker tried to send, in its last known state. */
export function attemptsOf(events: readonly TraceEvent[]): EventOf<"message">[] {
  return [...new Map(eventsOf(events, "message").map((message) => [message.attempt, message])).values()];
}

export interface Usage {
  input_tokens: number;
  output_tokens: number;
  /** Null when any of the tokens has no known price. */
  cost_usd: number | null;
}

/** Adds up calls, or walks. */
export function usageOf(parts: readonly Usage[]): Usage {
  const total = (value: (part: Usage) => number) => parts.reduce((sum, part) => sum + value(part), 0);
  const isUnpriced = parts.some(
    (part) => part.cost_usd === null && part.input_tokens + part.output_tokens > 0,
  );
  return {
    input_tokens: total((part) => part.input_tokens),
    output_tokens: total((part) => part.output_tokens),
    cost_usd: isUnpriced ? null : total((part) => part.cost_usd ?? 0),
  };
}

/** What a walk came to. A trace without an end belongs to a process that died. */
export function outcomeOf(events: readonly TraceEvent[]) {
  const { spec, time } = startOf(events);
  const [end] = eventsOf(events, "walk_end");
  const reflections = eventsOf(events, "reflection");
  const attempts = attemptsOf(events);
  const mood = reflections.at(-1)?.after ?? startingMood(spec.persona.mood);
  const steps = eventsOf(events, "step");
  return {
    session_id: spec.session_id,
    parent_session_id: spec.invitation?.from_session_id ?? null,
    name: spec.persona.name,
    model: modelLabel(spec.model),
    is_friend: spec.invitation !== undefined,
    exit_reason: end?.exit_reason ?? "crashed",
    error: end ? end.error : "The process ended in the middle of this walk.",
    start_time: time,
    end_time: events.at(-1)?.time ?? time,
    initial_url: spec.url,
    current_url: steps.findLast((step) => step.observation)?.observation?.url ?? null,
    mood: mood.label,
    valence: mood.valence,
    arousal: mood.arousal,
    mood_shifts: reflections.filter(({ before, after }) => before.label !== after.label).length,
    total_actions: steps.filter(({ node }) => node === "execute_tool").length,
    total_invited: eventsOf(events, "invite").filter((invite) => invite.friend_session_id).length,
    messages_sent: attempts.filter(({ status }) => status === "sent").length,
    messages_refused: attempts.filter(({ status }) => status === "refused").length,
    ...usageOf(eventsOf(events, "model_call")),
    summary: end?.summary ?? null,
  };
}

export type WalkOutcome = ReturnType<typeof outcomeOf>;

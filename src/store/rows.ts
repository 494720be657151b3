import type { Insertable } from "kysely";
import { eventsOf, stepDetailSchema, type TraceEvent } from "../trace/events.js";
import { attemptsOf, outcomeOf, startOf } from "../trace/outcome.js";
import type { Tables, WALK_TABLES } from "./tables.js";

type WalkRows = { [Table in (typeof WALK_TABLES)[number]]: Insertable<Tables[Table]>[] } & {
  run: Insertable<Tables["runs"]>;
  session: Insertable<Tables["sessions"]>;
};

const stamp = ({ session_id, time, step }: Pick<TraceEvent, "session_id" | "time" | "step">) => ({
  session_id,
  timestamp: time,
  step,
});

/** Turns one walk's events into its rows. */
export function rowsOf(events: readonly TraceEvent[]): WalkRows {
  const { spec, system_prompt, version, session_id, time } = startOf(events);
  const outcome = outcomeOf(events);
  const { portrait, ...traits } = spec.persona;
  const isOffline = spec.model.model_type === "offline";
  return {
    run: { ...spec.run, version, end_time: outcome.end_time },
    session: {
      ...outcome,
      run_id: spec.run.run_id,
      site: spec.site,
      model_name: isOffline ? "offline" : spec.model.model_name,
      model_temperature: isOffline ? null : spec.model.temperature,
      seed: spec.seed,
      retained: spec.retained ?? false,
      spec: JSON.stringify(spec),
      system_prompt,
    },
    personas: [{ ...traits, session_id, timestamp: time, is_friend: outcome.is_friend, system_prompt }],
    actions: actionRows(events),
    messages: messageRows(events),
    reflections: eventsOf(events, "reflection").map((event) => ({
      ...stamp(event),
      action_name: event.after_action,
      mood_before: event.before.label,
      mood_after: event.after.label,
      valence_before: event.before.valence,
      arousal_before: event.before.arousal,
      valence: event.after.valence,
      arousal: event.after.arousal,
      reflection: event.thought,
    })),
    invites: eventsOf(events, "invite").map((event) => ({
      ...stamp(event),
      name: spec.persona.name,
      friends_name: event.friend_name,
      common_language: event.language,
      shared_url: event.url,
      message: event.message,
      friend_session_id: event.friend_session_id,
      refusal: event.refusal,
    })),
    feedback: eventsOf(events, "feedback").map((event) => ({ ...stamp(event), feedback_text: event.text })),
    results: [
      ...eventsOf(events, "result"),
      ...eventsOf(events, "write").map(({ method, url, is_earlier, ...event }) => ({
        ...event,
        kind: "write",
        data: { method, url, is_earlier },
      })),
    ].map((event) => ({ ...stamp(event), kind: event.kind, data: JSON.stringify(event.data) })),
    screenshots: eventsOf(events, "screenshot").map((event) => ({
      ...stamp(event),
      jpeg: Buffer.from(event.jpeg_base64, "base64"),
    })),
    model_calls: eventsOf(events, "model_call").map(({ event, seq, time, ...call }) => ({
      ...call,
      timestamp: time,
    })),
  };
}

function actionRows(events: readonly TraceEvent[]): WalkRows["actions"] {
  return eventsOf(events, "step").map((event) => {
    const detail = JSON.stringify(stepDetailSchema.parse(event));
    return {
      ...stamp(event),
      name: event.tool ?? event.node,
      node: event.node,
      llm_prompt: event.prompt,
      llm_answer: event.answer,
      llm_reason: event.reason,
      function_result: event.result,
      ok: event.ok,
      duration_ms: event.duration_ms,
      url: event.observation?.url,
      detail: detail === "{}" ? null : detail,
    };
  });
}

function messageRows(events: readonly TraceEvent[]): WalkRows["messages"] {
  const inOrder = [...eventsOf(events, "message_seen"), ...attemptsOf(events)].sort((a, b) => a.seq - b.seq);
  return inOrder.map((event) => {
    const common = {
      ...stamp(event),
      message: event.text,
      url: event.url,
      site_message_id: event.site_message_id,
    };
    if (event.event === "message_seen") return { ...common, status: "seen" };
    return {
      ...common,
      status: event.status,
      is_sent: event.status === "unconfirmed" ? null : event.status === "sent",
      refusal: event.refusal,
      reply_to: event.reply_to?.text,
      reply_to_id: event.reply_to?.site_message_id,
      last_read_messages: event.last_read,
    };
  });
}

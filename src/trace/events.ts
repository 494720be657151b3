import { z } from "zod";
import { moodSchema } from "../persona/mood.js";
import { sightingSchema } from "./finding.js";
import { observationSchema, toolResultSchema } from "./observation.js";
import { goalSchema, walkSpecSchema } from "./walk-spec.js";

// Journals on disk hold these events, so a change here must still read the old ones.

export const NODE_NAMES = [
  "decide_open_website",
  "initialize_tools",
  "open_website",
  "observe_website",
  "reflect",
  "select_action",
  "execute_tool",
  "check_conditions",
  "close_website",
  "summarize",
] as const;
export type NodeName = (typeof NODE_NAMES)[number];

export const EXIT_REASONS = [
  "not interested",
  "decide to close",
  "done",
  "gave up",
  "action limit",
  "time limit",
  "cost limit",
  "token limit",
  "interrupted",
  "error",
  "crashed",
] as const;
export type ExitReason = (typeof EXIT_REASONS)[number];

/** One request to a provider. Retries and re-asks are calls of their own. */
export const modelCallSchema = z.object({
  model: z.string(),
  purpose: z.string(),
  attempt: z.int(),
  status: z.enum(["ok", "invalid", "error"]),
  input_tokens: z.int(),
  output_tokens: z.int(),
  /** Null when the model has no known price. */
  cost_usd: z.number().nullable(),
  latency_ms: z.int(),
  /** The raw reply, kept when it was unusable. */
  reply: z.string().nullable(),
  error: z.string().nullable(),
});
export type ModelCall = z.output<typeof modelCallSchema>;

export const stepDetailSchema = z.object({
  args: z.record(z.string(), z.unknown()).optional(),
  /** The index of the goal being worked on. */
  goal: z.int().optional(),
  /** What the site gave the walker to work with. */
  kit: z
    .object({
      notes: z.array(z.string()),
      tools: z.array(
        z.object({
          name: z.string(),
          description: z.string(),
          fields: z.array(
            z.object({ name: z.string(), description: z.string(), enum: z.array(z.string()).optional() }),
          ),
        }),
      ),
    })
    .optional(),
  /** The tools on offer this turn. */
  offered: z.array(z.string()).optional(),
  single_call: z.boolean().optional(),
  /** A goal that an errand added. */
  next_goal: goalSchema.optional(),
  /** The step was ended from outside the graph: by a failure, a budget, the clock or an interrupt. */
  cut_short: z.boolean().optional(),
  outcome: toolResultSchema.optional(),
  observation: observationSchema.optional(),
});

const event = <Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.object({
    event: z.literal(name),
    session_id: z.uuid(),
    seq: z.int(),
    time: z.iso.datetime(),
    /** Tool actions begun so far. */
    step: z.int(),
    ...shape,
  });

export const traceEventSchema = z.discriminatedUnion("event", [
  event("walk_start", { version: z.string(), spec: walkSpecSchema, system_prompt: z.string() }),
  event("step_start", { starting: z.enum(NODE_NAMES) }),
  event("step", {
    node: z.enum(NODE_NAMES),
    tool: z.string().optional(),
    ok: z.boolean(),
    duration_ms: z.int(),
    prompt: z.string().optional(),
    answer: z.string().optional(),
    reason: z.string().optional(),
    result: z.string(),
    ...stepDetailSchema.shape,
  }),
  event("model_call", modelCallSchema.shape),
  event("reflection", {
    after_action: z.string(),
    before: moodSchema,
    after: moodSchema,
    thought: z.string(),
  }),
  event("message_seen", { site_message_id: z.string(), text: z.string(), url: z.string() }),
  // Emitted as "unconfirmed" before the click and again with the verdict, so a crash cannot hide a post.
  event("message", {
    attempt: z.int(),
    status: z.enum(["unconfirmed", "sent", "refused"]),
    text: z.string(),
    url: z.string(),
    reply_to: z.object({ site_message_id: z.string(), text: z.string() }).nullable(),
    last_read: z.array(z.string()),
    site_message_id: z.string().nullable(),
    refusal: z.string().nullable(),
  }),
  // A request that changes something, emitted before it leaves. `is_earlier` marks one by an earlier attempt.
  event("write", { method: z.string(), url: z.string(), is_earlier: z.boolean() }),
  event("invite", {
    friend_name: z.string(),
    language: z.string(),
    message: z.string(),
    url: z.string(),
    friend_session_id: z.uuid().nullable(),
    refusal: z.string().nullable(),
  }),
  event("screenshot", { jpeg_base64: z.string() }),
  event("result", { kind: z.string(), data: z.unknown() }),
  event("finding", sightingSchema.shape),
  event("feedback", { text: z.string() }),
  event("walk_end", {
    exit_reason: z.enum(EXIT_REASONS),
    error: z.string().nullable(),
    summary: z.string().nullable(),
  }),
]);

export type TraceEvent = z.output<typeof traceEventSchema>;
export type EventOf<Name extends TraceEvent["event"]> = Extract<TraceEvent, { event: Name }>;

type Unstamped<Event> = Event extends unknown ? Omit<Event, "session_id" | "seq" | "time" | "step"> : never;
export type EventBody<Name extends TraceEvent["event"] = TraceEvent["event"]> = Unstamped<EventOf<Name>>;

export function eventsOf<Name extends TraceEvent["event"]>(events: readonly TraceEvent[], name: Name) {
  return events.filter((candidate): candidate is EventOf<Name> => candidate.event === name);
}

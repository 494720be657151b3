import { z } from "zod";
import { llmConfigSchema } from "../config/model-spec.js";
import { personaSchema } from "../persona/persona.js";

export const invitationSchema = z.object({
  from_session_id: z.uuid(),
  from_name: z.string(),
  language: z.string(),
  message: z.string(),
});

export const goalSchema = z.object({ instruction: z.string(), max_actions: z.int() });

/** What a returning walker keeps of one visit. */
export const recollectionSchema = z.object({
  summary: z.string(),
  mood: z.string(),
  valence: z.number(),
  said: z.array(z.string()),
});

/** Something an attempt at a queued walk sent: a request when it has a `method`, or else a message. */
export const postSchema = z.object({
  key: z.string(),
  method: z.string().nullable(),
  url: z.string(),
  text: z.string(),
  status: z.enum(["unconfirmed", "sent", "refused"]),
  site_message_id: z.string().nullable(),
});

const sandboxSchema = z.object({
  /** Walks with the same key share a canvas. */
  key: z.string(),
  seed: z.string(),
  /** Nothing drifts and walks take turns, so the same seed gives the same walks. */
  still: z.boolean(),
  /** In place of the starting messages. */
  messages: z
    .array(
      z.union([
        z.string(),
        z.object({ text: z.string(), x: z.number().optional(), y: z.number().optional() }),
      ]),
    )
    .optional(),
});

/** Everything one walk needs, as plain JSON. It names secrets and never holds them. */
export const walkSpecSchema = z.object({
  session_id: z.uuid(),
  run: z.object({ run_id: z.uuid(), command: z.string(), seed: z.string(), start_time: z.iso.datetime() }),
  seed: z.string(),
  persona: personaSchema,
  invitation: invitationSchema.optional(),
  /** Filled in from the database just before the walk. */
  returning: z
    .object({ name: z.string(), visits: z.int(), recollections: z.array(recollectionSchema) })
    .optional(),
  /** Added to the system prompt. */
  instructions: z.string().optional(),
  /** Whoever runs the walk starts this sandbox, and keeps only the path of `url`. */
  sandbox: sandboxSchema.optional(),
  /** Set by the worker that runs a queued walk. */
  queue: z.object({ attempt: z.int(), earlier_posts: z.array(postSchema) }).optional(),
  /** Retention never prunes the walk. */
  retained: z.boolean().optional(),
  site: z.string(),
  site_description: z.string(),
  url: z.string(),
  writable_hosts: z.array(z.string()),
  guards: z.object({
    allowed_origins: z.array(z.string()),
    leave_page: z.boolean(),
    /** Null for no limit. */
    submits: z.int().nullable(),
    downloads: z.boolean(),
  }),
  /** A name for each credential, and the `${VARIABLE}` that holds it. */
  credentials: z.record(z.string(), z.string()),
  device: z.enum(["desktop", "mobile"]),
  /** Runs axe-core on each page. */
  accessibility: z.boolean(),
  /** Worked through in order. Without any, the walker wanders. */
  goals: z.array(goalSchema),
  /** What the command adds to the walk. Whoever runs the walk builds an Errand from it. */
  errand: z.object({ kind: z.string(), data: z.unknown() }).optional(),
  model: llmConfigSchema,
  limits: z.object({
    actions: z.int(),
    minutes: z.number(),
    friends: z.int(),
    cost_usd: z.number(),
    tokens: z.int(),
    wait_seconds: z.number(),
  }),
  screenshots: z.boolean(),
  labels: z.record(z.string(), z.string()),
});

export type WalkSpec = z.output<typeof walkSpecSchema>;
export type Goal = z.output<typeof goalSchema>;
export type Recollection = z.output<typeof recollectionSchema>;
export type Post = z.output<typeof postSchema>;

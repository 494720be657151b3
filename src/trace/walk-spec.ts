import { z } from "zod";
import { llmConfigSchema } from "../config/model-spec.js";
import { personaSchema } from "../persona/persona.js";

export const invitationSchema = z.object({
  from_session_id: z.uuid(),
  from_name: z.string(),
  language: z.string(),
  message: z.string(),
});

/** Everything one walk needs, as plain JSON. It names secrets and never holds them. */
export const walkSpecSchema = z.object({
  session_id: z.uuid(),
  run: z.object({ run_id: z.uuid(), command: z.string(), seed: z.string(), start_time: z.iso.datetime() }),
  seed: z.string(),
  persona: personaSchema,
  invitation: invitationSchema.optional(),
  site: z.string(),
  site_description: z.string(),
  url: z.string(),
  writable_hosts: z.array(z.string()),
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
export type Invitation = z.output<typeof invitationSchema>;

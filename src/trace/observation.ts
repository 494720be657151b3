import { z } from "zod";

export const observedItemSchema = z.object({
  /** The short handle a walker uses to point at this item. */
  ref: z.string(),
  /** "message" on a canvas, or an element's role. */
  kind: z.string(),
  text: z.string(),
  is_new: z.boolean(),
  is_own: z.boolean(),
  /** What a site adds for its own tools and the offline mind, such as a link's address. */
  details: z.record(z.string(), z.string()).optional(),
});

/** What a site says is visible. */
export const observationSchema = z.object({
  url: z.string(),
  /** The view as the walker reads it. Bounded, and untrusted. */
  text: z.string(),
  items: z.array(observedItemSchema),
  title: z.string().optional(),
  language: z.string().optional(),
  position: z.object({ x: z.number(), y: z.number() }).nullable(),
});

export const toolResultSchema = z.object({
  ok: z.boolean(),
  /** What the walker is told. */
  text: z.string(),
  /** Ends the current goal, or the walk when there is none. */
  finishes: z.enum(["done", "gave up"]).optional(),
  /** Words the walker put on the site or sent to someone. */
  said: z.string().optional(),
  /** A fact about the site to keep for the rest of the walk. A later one on the same topic replaces it. */
  learned: z.object({ topic: z.string(), fact: z.string() }).optional(),
});

export type ObservedItem = z.output<typeof observedItemSchema>;
export type Observation = z.output<typeof observationSchema>;
export type ToolResult = z.output<typeof toolResultSchema>;

import { z } from "zod";
import { numeric, yesNo } from "../config/scalars.js";
import { normaliseMoodLabel } from "../persona/mood.js";

/** How an answer is asked for, and how it is checked. */
export interface AnswerFormat<T> {
  /** Sent to the provider. Plain: an object root, every field required, no unions or bounds. */
  jsonSchema: Record<string, unknown>;
  /** Its issues are worded for the model, which reads them when it is asked again. */
  schema: z.ZodType<T>;
}

export type PlainField = { type: "string" | "number" | "boolean"; description: string; enum?: string[] };

export function plainObject(properties: Record<string, PlainField | Record<string, unknown>>) {
  return { type: "object", properties, required: Object.keys(properties), additionalProperties: false };
}

export const sentence = z.string({ error: "must be text" }).trim().min(1, "must not be empty");

const between = (min: number, max: number) => {
  const error = `must be a number from ${min} to ${max}`;
  return numeric(z.number({ error }).min(min, { error }).max(max, { error }));
};

// Each format puts its free text first, so that a small model thinks before it commits.

export interface Decision {
  reason: string;
  open: boolean;
}

export const decisionFormat: AnswerFormat<Decision> = {
  jsonSchema: plainObject({
    reason: { type: "string", description: "Why, in one sentence" },
    open: { type: "boolean", description: "true to open the site" },
  }),
  schema: z.object({ reason: sentence, open: yesNo }),
};

export interface Reflection {
  thought: string;
  mood: string;
  valence: number;
  arousal: number;
}

export const reflectionFormat: AnswerFormat<Reflection> = {
  jsonSchema: plainObject({
    thought: { type: "string", description: "Your inner monologue, one to three sentences" },
    mood: { type: "string", description: "One English word for how you feel now" },
    valence: { type: "number", description: "From -1 (very unpleasant) to 1 (very pleasant)" },
    arousal: { type: "number", description: "From 0 (sleepy) to 1 (agitated)" },
  }),
  schema: z.object({
    thought: sentence,
    mood: sentence.max(40, "must be one word").transform(normaliseMoodLabel),
    valence: between(-1, 1),
    arousal: between(0, 1),
  }),
};

export interface Summary {
  summary: string;
}

export const summaryFormat: AnswerFormat<Summary> = {
  jsonSchema: plainObject({ summary: { type: "string", description: "Two to four sentences" } }),
  schema: z.object({ summary: sentence }),
};

import { StateSchema } from "@langchain/langgraph";
import { z } from "zod";
import { emptyMemory, memorySchema } from "../mind/memory.js";
import { moodSchema, startingMood } from "../persona/mood.js";
import type { Persona } from "../persona/persona.js";
import { EXIT_REASONS } from "../trace/events.js";
import { observationSchema } from "../trace/observation.js";

const fields = {
  mood: moodSchema,
  thought: z.string(),
  memory: memorySchema,
  observation: observationSchema.nullable(),
  /** The whole result of the latest action. Memory keeps only its start. */
  lastResult: z.string(),
  choice: z
    .object({ reason: z.string(), action: z.string(), args: z.record(z.string(), z.unknown()) })
    .nullable(),
  actionCount: z.int(),
  exit: z.object({ reason: z.enum(EXIT_REASONS), error: z.string().nullable() }).nullable(),
  summary: z.string().nullable(),
};

export const walkerStateSchema = new StateSchema(fields);

export type WalkerState = z.output<z.ZodObject<typeof fields>>;
export type Exit = NonNullable<WalkerState["exit"]>;

export function initialState(persona: Persona): WalkerState {
  return {
    mood: startingMood(persona.mood),
    thought: "",
    memory: emptyMemory(),
    observation: null,
    lastResult: "",
    choice: null,
    actionCount: 0,
    exit: null,
    summary: null,
  };
}

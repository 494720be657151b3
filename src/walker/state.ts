import { StateSchema } from "@langchain/langgraph";
import { z } from "zod";
import { emptyMemory, memorySchema } from "../mind/memory.js";
import { moodSchema, startingMood } from "../persona/mood.js";
import { EXIT_REASONS } from "../trace/events.js";
import { observationSchema } from "../trace/observation.js";
import { goalSchema, type WalkSpec } from "../trace/walk-spec.js";

const fields = {
  mood: moodSchema,
  thought: z.string(),
  memory: memorySchema,
  observation: observationSchema.nullable(),
  /** The view as a base64 JPEG, for a vision model. */
  image: z.string().nullable(),
  /** The whole result of the latest action. Memory keeps only its start. */
  lastResult: z.string(),
  choice: z
    .object({ reason: z.string(), action: z.string(), args: z.record(z.string(), z.unknown()) })
    .nullable(),
  actionCount: z.int(),
  goal: goalSchema.extend({ index: z.int(), startedAt: z.int() }).nullable(),
  /** Set when the latest action ended the goal. */
  finished: z.enum(["done", "gave up"]).nullable(),
  exit: z.object({ reason: z.enum(EXIT_REASONS), error: z.string().nullable() }).nullable(),
  summary: z.string().nullable(),
};

export const walkerStateSchema = new StateSchema(fields);

export type WalkerState = z.output<z.ZodObject<typeof fields>>;
export type Exit = NonNullable<WalkerState["exit"]>;

export function initialState({ persona, goals: [goal], returning }: WalkSpec): WalkerState {
  return {
    mood: startingMood(persona.mood),
    thought: "",
    memory: emptyMemory(returning?.recollections.flatMap(({ said }) => said)),
    observation: null,
    image: null,
    lastResult: "",
    choice: null,
    actionCount: 0,
    goal: goal ? { ...goal, index: 0, startedAt: 0 } : null,
    finished: null,
    exit: null,
    summary: null,
  };
}

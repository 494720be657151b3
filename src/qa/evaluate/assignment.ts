import { z } from "zod";
import type { WalkSpec } from "../../trace/walk-spec.js";

const dimensionSchema = z.object({ name: z.string(), description: z.string(), weight: z.number() });

/** Every walk carries the plan's outline, so that a report can name the walks that were never stored. */
const assignmentSchema = z.object({
  plan: z.object({
    name: z.string(),
    description: z.string(),
    target_url: z.string(),
    tasks: z.array(z.string()),
    personas: z.array(z.object({ id: z.string(), name: z.string(), dimensions: z.array(dimensionSchema) })),
  }),
  persona_index: z.int(),
  task_index: z.int(),
});

export type Assignment = z.output<typeof assignmentSchema>;
export type Outline = Assignment["plan"];

export function assignmentOf(spec: WalkSpec | null): Assignment {
  return assignmentSchema.parse(spec?.errand?.data);
}

/** What a persona made of one task. */
export const verdictSchema = z.object({
  /** In the order of the persona's dimensions. Null where the task gave nothing to judge by. */
  scores: z.array(z.object({ score: z.number(), rationale: z.string() }).nullable()),
  summary: z.string(),
  recommendations: z.array(z.string()),
});

export type Verdict = z.output<typeof verdictSchema>;

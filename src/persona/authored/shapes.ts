import { z } from "zod";
import { llmConfigSchema } from "../../config/model-spec.js";
import { section } from "../../config/read-yaml.js";
import { filledText, oneOf, positiveNumber, text, wholeNumber, yesNo } from "../../config/scalars.js";

const LIST_ERROR = { error: "must be a list, with one `- item` on each line" };
const lines = z.array(filledText, LIST_ERROR).default([]);

const dimensionSchema = section({
  name: filledText,
  description: text.default(""),
  weight: positiveNumber(1_000_000).default(1),
});

/** Its texts may hold `${VARIABLE}`, and are checked only when the model is used. */
const llmSchema = section({
  provider: filledText,
  model: filledText,
  temperature: llmConfigSchema.shape.temperature.unwrap().optional(),
  base_url: text.optional(),
  api_key: text.optional(),
  api_version: text.optional(),
});

const inEitherShape = {
  goals: lines,
  llm: llmSchema.optional(),
  scoring_dimensions: z
    .array(dimensionSchema, LIST_ERROR)
    .refine(
      (dimensions) => new Set(dimensions.map(({ name }) => name.toLowerCase())).size === dimensions.length,
      "must each have a name of their own",
    )
    .default([]),
};

/** persona-review's shape. */
export const visitorSchema = section({
  id: filledText,
  name: filledText,
  age: wholeNumber(1, 130).optional(),
  role: filledText,
  cause_engagement: text.optional(),
  scrutiny: text.optional(),
  motivations: lines,
  frustrations: lines,
  behaviours: lines,
  tech_confidence: text.optional(),
  device: oneOf(["mobile", "desktop", "either"]).default("either"),
  accessibility: lines,
  reading_level: text.optional(),
  voice: text.optional(),
  ...inEitherShape,
});

/** hafermilch's shape. */
export const evaluatorSchema = section({
  name: filledText,
  display_name: filledText.optional(),
  description: filledText,
  background: text.optional(),
  expertise_level: oneOf(["beginner", "novice", "intermediate", "expert"]).optional(),
  technical: yesNo.optional(),
  ...inEitherShape,
});

export type Visitor = z.output<typeof visitorSchema>;
export type Evaluator = z.output<typeof evaluatorSchema>;
export type Dimension = z.output<typeof dimensionSchema>;
export type PersonaLlm = z.output<typeof llmSchema>;

import { z } from "zod";
import { objectionTo } from "#sandbox/wrap.js";
import { webUrl } from "../../config/hosts.js";
import { llmConfigSchema } from "../../config/model-spec.js";
import { section } from "../../config/read-yaml.js";
import {
  filledText,
  numeric,
  oneOf,
  positiveNumber,
  text,
  wholeNumber,
  yesNo,
} from "../../config/scalars.js";
import { SITE_NAMES } from "../../config/schema.js";
import { questionnaireEntrySchema, questionnaireSchema } from "../instruments/questionnaire.js";

/** A study may also name a questionnaire's score, NAME, and its change, NAME_change. */
export const OUTCOMES = [
  "entry_rate",
  "length",
  "exit_reason",
  "messages",
  "replies",
  "invites",
  "valence_final",
  "valence_change",
  "valence_volatility",
  "arousal_final",
  "arousal_change",
  "arousal_volatility",
  "mood_shifts",
  "cost",
] as const;

export const TRAITS = [
  "archetype",
  "mood",
  "social_tendency",
  "attention_span",
  "generation",
  "gender",
  "country",
] as const;
export type Trait = (typeof TRAITS)[number];
export type Traits = Partial<Record<Trait, string>>;

const table = <T extends z.ZodType>(value: T) =>
  z.record(z.string(), value, { error: "must hold indented `key: value` lines" });

const byTrait = <T extends z.ZodType>(value: T) =>
  section(
    Object.fromEntries(TRAITS.map((trait) => [trait, value.optional()])) as Record<Trait, z.ZodOptional<T>>,
  );

/** Unlike a union, it reports the mistakes of the form that was meant. */
function either<A extends z.ZodType, B extends z.ZodType>(isFirst: (value: unknown) => boolean, a: A, b: B) {
  return z.unknown().transform((value, context): z.output<A> | z.output<B> => {
    const result = isFirst(value)
      ? a.safeParse(value, { reportInput: true })
      : b.safeParse(value, { reportInput: true });
    if (result.success) return result.data;
    for (const issue of result.error.issues) context.addIssue({ ...issue, continue: false });
    return z.NEVER;
  });
}

const messageText = text.superRefine((value, context) => {
  const objection = objectionTo(value);
  if (objection) context.addIssue({ code: "custom", message: `cannot go on the canvas. ${objection}` });
});
const coordinate = numeric(z.number({ error: "must be a number" })).optional();
const message = either(
  (value) => typeof value === "object",
  section({ text: messageText, x: coordinate, y: coordinate }),
  messageText,
);

/** What a level may set. At the top of the file, these hold wherever no level sets them. */
const conditionFields = {
  traits: byTrait(filledText).optional(),
  model: filledText.optional(),
  temperature: llmConfigSchema.shape.temperature.unwrap().optional(),
  instructions: filledText.optional(),
  url: webUrl.optional(),
  messages: z
    .array(message, { error: "must be a list of texts" })
    .max(2_000, "holds at most 2000")
    .optional(),
};
export const conditionSchema = section(conditionFields);
export type Condition = z.output<typeof conditionSchema>;

const WEIGHT_ERROR = { error: "must be a number of 0 or more" };

/** The shape of a study file. `readStudy` adds the checks that span keys or need the persona config. */
export const studyFileSchema = section({
  name: filledText.refine(
    (name) => /^[a-z\d][\w-]{0,63}$/i.test(name),
    "must be up to 64 letters, digits, - and _",
  ),
  question: filledText.optional(),
  seed: filledText,
  factors: table(either(Array.isArray, z.array(filledText), table(conditionSchema))),
  walks_per_cell: wholeNumber(1, 10_000),
  paired: yesNo.default(false),
  visits: wholeNumber(1, 100).default(1),
  isolation: oneOf(["private", "shared"]).optional(),
  group_size: wholeNumber(2, 1_000).optional(),
  friends: wholeNumber(0, 10).default(0),
  ...conditionFields,
  site: oneOf(SITE_NAMES).default("void-cast"),
  site_description: filledText.optional(),
  max_actions: wholeNumber(1, 100_000).optional(),
  quotas: byTrait(table(wholeNumber(0))).default({}),
  weights: byTrait(table(numeric(z.number(WEIGHT_ERROR).min(0, WEIGHT_ERROR)))).default({}),
  questionnaires: table(questionnaireEntrySchema).default({}),
  outcomes: z
    .array(filledText, { error: "must be a list, such as [length, valence_change]" })
    .min(1, "needs at least one outcome"),
  budget: section({ cost_usd: positiveNumber().optional(), tokens: wholeNumber(1).optional() }).default({}),
});
export type StudyFile = z.output<typeof studyFileSchema>;

/** A study as it is stored, with everything that the file left to the configuration filled in. */
export const studyDefinitionSchema = z.object({
  name: z.string(),
  question: z.string().nullable(),
  seed: z.string(),
  /** In the file's order. */
  factors: z.array(z.object({ name: z.string(), levels: z.array(z.string()) })),
  /** Every crossing of levels, the last factor changing fastest. */
  cells: z.array(
    z.object({
      levels: z.record(z.string(), z.string()),
      traits: z.partialRecord(z.enum(TRAITS), z.string()),
      model: z.string(),
      /** Null for the offline mind. */
      temperature: z.number().nullable(),
      instructions: z.string().nullable(),
      /** Null for the sandbox. */
      url: z.string().nullable(),
      /** Null for the sandbox's starting messages. */
      messages: z.array(z.string()).nullable(),
    }),
  ),
  /** Personas in a cell. Each walks `visits` times. */
  walks_per_cell: z.int(),
  paired: z.boolean(),
  visits: z.int(),
  /** "none" when some cell walks a URL, which cannot be isolated. */
  isolation: z.enum(["private", "shared", "none"]),
  /** Personas on one canvas: 1 unless it is shared. */
  group_size: z.int(),
  friends: z.int(),
  site: z.string(),
  max_actions: z.int(),
  quotas: z.record(z.string(), z.record(z.string(), z.number())),
  weights: z.record(z.string(), z.record(z.string(), z.number())),
  questionnaires: z.array(questionnaireSchema),
  outcomes: z.array(z.string()),
  budget: z.object({ cost_usd: z.number(), tokens: z.number() }),
  versions: z.object({ voidwalk: z.string(), node: z.string() }),
  /** SHA-256, in hex. */
  hashes: z.object({ study: z.string(), persona_config: z.string(), prompts: z.string() }),
});
export type StudyDefinition = z.output<typeof studyDefinitionSchema>;

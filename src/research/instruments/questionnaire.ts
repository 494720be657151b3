import { z } from "zod";
import { section } from "../../config/read-yaml.js";
import { filledText, oneOf, wholeNumber, yesNo } from "../../config/scalars.js";

export const MOMENTS = ["before", "after"] as const;
export type Moment = (typeof MOMENTS)[number];

/** Names become JSON fields and CSV columns. */
export const IDENTIFIER = /^[a-z][a-z\d_]{0,39}$/;
export const IDENTIFIER_RULE = "must be up to 40 small letters, digits and _, beginning with a letter";

const itemSchema = section({
  id: filledText.refine((id) => IDENTIFIER.test(id) && !(id in {}), IDENTIFIER_RULE),
  text: filledText,
  type: oneOf(["likert", "text"]).default("likert"),
  reverse: yesNo.default(false),
}).refine(({ type, reverse }) => type === "likert" || !reverse, {
  path: ["reverse"],
  error: "applies only to likert items",
});

const fields = {
  when: z
    .preprocess(
      (value) => (typeof value === "string" ? [value] : value),
      z.array(oneOf(MOMENTS), { error: "must be before, after or [before, after]" }).min(1, "is empty"),
    )
    .transform((moments) => MOMENTS.filter((moment) => moments.includes(moment)))
    .default(["after"]),
  scale: section({
    min: wholeNumber(-10, 100).default(1),
    max: wholeNumber(-10, 100).default(5),
    low: filledText.default("strongly disagree"),
    high: filledText.default("strongly agree"),
  })
    .refine(({ min, max }) => min < max, "must have a min below its max")
    .prefault({}),
  items: z
    .array(itemSchema, { error: "must be a list of items, each with an id and a text" })
    .min(1, "needs at least one item")
    .max(40, "holds at most 40 items. Split the questionnaire in two")
    .superRefine((items, context) => {
      for (const [index, { id }] of items.entries()) {
        if (items.findIndex((item) => item.id === id) < index)
          context.addIssue({ code: "custom", path: [index, "id"], message: "is used twice" });
      }
    }),
};

/** As a study file holds it, under its name. */
export const questionnaireEntrySchema = section(fields);
export const questionnaireSchema = z.object({ name: z.string(), ...fields });
export type Questionnaire = z.output<typeof questionnaireSchema>;

/** The data of a `result` of the kind "questionnaire". */
export const questionnaireResultSchema = z.object({
  name: z.string(),
  when: z.enum(MOMENTS),
  /** By item id, as given: reversed items are turned round only in the score. */
  answers: z.record(z.string(), z.union([z.number(), z.string()])),
  /** The mean of the Likert items, or null without any. */
  score: z.number().nullable(),
  /** The model's label, or "offline". */
  answered_by: z.string().optional(),
});
export type QuestionnaireResult = z.output<typeof questionnaireResultSchema>;
export type Answers = QuestionnaireResult["answers"];

export function scoreOf({ items, scale }: Questionnaire, answers: Answers): number | null {
  const points = items
    .filter(({ type }) => type === "likert")
    .map(({ id, reverse }) => (reverse ? scale.min + scale.max - Number(answers[id]) : Number(answers[id])));
  return points.length ? points.reduce((sum, point) => sum + point, 0) / points.length : null;
}

/** NAME is the latest score. NAME_change is the score after less the score before. */
export function outcomesOf({ name, when, items }: Questionnaire): string[] {
  if (!items.some(({ type }) => type === "likert")) return [];
  return when.length === MOMENTS.length ? [name, `${name}_change`] : [name];
}

import { z } from "zod";
import { oneOf, yesNo } from "../../config/scalars.js";
import { type AnswerFormat, plainObject, sentence } from "../../mind/answers.js";
import { PAGE_TEXT_FIELD } from "../opinion/recollection.js";

const FRICTION_SEVERITIES = ["low", "medium", "high"] as const;

const sentences = z
  .array(z.string().trim(), { error: "must be a list" })
  .transform((items) => items.filter(Boolean));
const frictionSchema = z.object({ where: sentence, severity: oneOf(FRICTION_SEVERITIES), quote: sentence });

/** persona-review's shape. A friction's `quote` is the persona's own words. */
export const reviewSchema = z.object({
  persona_id: z.string(),
  url: z.string(),
  summary: sentence,
  liked: sentences,
  confused_by: sentences,
  friction: z.array(frictionSchema),
  abandoned_at: z
    .string()
    .trim()
    .nullish()
    .transform((place) => place || null),
  accessibility_issues: sentences,
  trust_signals: z.object({ positive: sentences, negative: sentences }),
  trace: z.array(z.object({ step: sentence, reaction: sentence })),
});

export type Review = z.output<typeof reviewSchema>;

const writtenSchema = reviewSchema
  .omit({ persona_id: true, url: true })
  .extend({ friction: z.array(frictionSchema.extend({ page_text: z.string().catch("") })) });

export const textField = (description: string) => ({ type: "string", description });
export const listField = (description: string, items: object = { type: "string" }) => ({
  type: "array",
  description,
  items,
});

export const reviewFormat: AnswerFormat<z.output<typeof writtenSchema>> = {
  jsonSchema: plainObject({
    trace: listField(
      "Your visit, in order",
      plainObject({ step: textField("What you did"), reaction: textField("How you took it") }),
    ),
    liked: listField("What you liked"),
    confused_by: listField("What confused you"),
    friction: listField(
      "What got in your way",
      plainObject({
        where: textField("The place on the page"),
        page_text: PAGE_TEXT_FIELD,
        quote: textField("What you would say about it, in your own words"),
        severity: { type: "string", description: "How much it hindered you", enum: [...FRICTION_SEVERITIES] },
      }),
    ),
    accessibility_issues: listField("What was hard to see, read or operate"),
    trust_signals: plainObject({
      positive: listField("What made you trust the site"),
      negative: listField("What made you doubt it"),
    }),
    abandoned_at: textField("Where you would have left, or empty if you would have stayed"),
    summary: textField("Two to four sentences"),
  }),
  schema: writtenSchema,
};

export const REVIEW_SHAPE =
  'Answer as JSON: {"trace": [{"step": "<what you did>", "reaction": "<how you took it>"}], "liked": ["<...>"], ' +
  '"confused_by": ["<...>"], "friction": [{"where": "<the place>", "page_text": "<a few words copied exactly from ' +
  'the page there>", "quote": "<what you would say about it>", "severity": "<low, medium or high>"}], ' +
  '"accessibility_issues": ["<...>"], "trust_signals": {"positive": ["<...>"], "negative": ["<...>"]}, ' +
  '"abandoned_at": "<where you would have left, or empty>", "summary": "<two to four sentences>"}';

export const answerSchema = z.object({ question: z.string(), answer: z.string() });
export type Answer = z.output<typeof answerSchema>;

export const answerFormat: AnswerFormat<{ answer: string }> = {
  jsonSchema: plainObject({ answer: textField("Your answer") }),
  schema: z.object({ answer: sentence }),
};

export const answerOrLookFormat: AnswerFormat<{ look_first: boolean; answer: string }> = {
  jsonSchema: plainObject({
    look_first: { type: "boolean", description: "true if you must use the page before you can answer" },
    answer: textField("Your answer, or empty if you look first"),
  }),
  schema: z
    .object({ look_first: yesNo, answer: z.string().trim().catch("") })
    .refine(({ look_first, answer }) => look_first || answer, {
      path: ["answer"],
      error: "must not be empty",
    }),
};

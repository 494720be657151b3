import { z } from "zod";
import { wholeNumber } from "../../config/scalars.js";
import { type AnswerFormat, plainObject, sentence } from "../../mind/answers.js";
import type { Answers, Questionnaire } from "./questionnaire.js";

/** Which items are reversed is kept from the respondent. */
export function questionsOf({ items, scale: { min, max, low, high } }: Questionnaire): string {
  const range = `a whole number from ${min} (${low}) to ${max} (${high})`;
  const lines = items.map(
    ({ id, text, type }) => `- ${id}: ${text} [${type === "likert" ? range : "one to three sentences"}]`,
  );
  const shape = items.map(
    ({ id, type }) => `"${id}": ${type === "likert" ? `<${min} to ${max}>` : '"<your words>"'}`,
  );
  return [
    ["Answer each item as the person you are. No answer is right or wrong.", ...lines].join("\n"),
    `Answer as JSON: {${shape.join(", ")}}`,
  ].join("\n\n");
}

export function formatOf({ items, scale: { min, max } }: Questionnaire): AnswerFormat<Answers> {
  const fields = items.map(({ id, type }) =>
    type === "likert"
      ? { id, json: { type: "number", description: `From ${min} to ${max}` }, schema: wholeNumber(min, max) }
      : { id, json: { type: "string", description: "One to three sentences" }, schema: sentence },
  );
  return {
    jsonSchema: plainObject(Object.fromEntries(fields.map(({ id, json }) => [id, json]))),
    schema: z.object(Object.fromEntries(fields.map(({ id, schema }) => [id, schema]))),
  };
}

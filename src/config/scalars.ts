import { z } from "zod";

// Values as people type them in YAML, .env files and flags: quoted, or in any letter case.

const TRUE_WORDS = ["true", "yes", "on", "1"];
const FALSE_WORDS = ["false", "no", "off", "0"];

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d[\d.]*,[\d.,]+$/;
/** 500.000 is half a million in much of the world. */
const WITH_COMMA_OR_THOUSANDS = new RegExp(`${WITH_COMMA.source}|^[1-9]\\d{0,2}(\\.\\d{3})+$`);

export function numeric<T extends z.ZodType>(schema: T, ambiguous = WITH_COMMA) {
  return z.preprocess((value, context) => {
    if (typeof value !== "string") return value;
    const typed = value.trim();
    if (!ambiguous.test(typed)) return NUMBER.test(typed) ? Number(typed) : value;
    const message = "is ambiguous. It must be a number with a point for decimals and no thousands separator";
    context.addIssue({ code: "custom", message });
    return z.NEVER;
  }, schema);
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER) {
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  const error = `must be a whole number ${range}`;
  return numeric(z.int({ error }).min(min, { error }).max(max, { error }), WITH_COMMA_OR_THOUSANDS);
}

export function positiveNumber(max = Number.MAX_SAFE_INTEGER) {
  const error = "must be a number above 0, with a point for decimals";
  return numeric(
    z
      .number({ error })
      .positive({ error })
      .max(max, { error: `must be at most ${max}` }),
  );
}

export const yesNo = z.preprocess(
  (value) => {
    const word = String(value).trim().toLowerCase();
    if (TRUE_WORDS.includes(word)) return true;
    return FALSE_WORDS.includes(word) ? false : value;
  },
  z.boolean({ error: "must be true or false" }),
);

export function oneOf<const T extends readonly [string, ...string[]]>(words: T) {
  return z.preprocess(
    (value) => (typeof value === "string" ? value.trim().toLowerCase() : value),
    z.enum(words, { error: `must be one of ${words.join(", ")}` }),
  );
}

/** Text, which YAML may have read as a number. */
export const text = z.preprocess(
  (value) => (typeof value === "number" ? String(value) : value),
  z.string({ error: "must be text" }).trim(),
);

export const filledText = text.refine((value) => value !== "", "must not be empty");

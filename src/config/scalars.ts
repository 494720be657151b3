import { z } from "zod";

// Values as people type them in YAML, .env files and flags: quoted, or in any letter case.

const TRUE_WORDS = ["true", "yes", "on", "1"];
const FALSE_WORDS = ["false", "no", "off", "0"];

export function numeric<T extends z.ZodType>(schema: T) {
  return z.preprocess(
    (value) =>
      typeof value === "string" && /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value,
    schema,
  );
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER) {
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  const error = `must be a whole number ${range}`;
  return numeric(z.int({ error }).min(min, { error }).max(max, { error }));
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

import { z } from "zod";
import { UsageError } from "../../src/config/errors.js";
import { wholeNumber } from "../../src/config/scalars.js";

export const PAGE_SIZE = 50;

export type Parameters = Readonly<Record<string, string>>;

export const plainText = z
  .string()
  .max(500, "must be at most 500 characters")
  .refine((text) => !text.includes("\0"), "must not contain a NUL byte");

export function choiceOf<const Names extends readonly string[]>(names: Names) {
  return z.enum(names, { error: `must be one of ${names.join(", ")}` });
}

/** What every list takes, given the names it can be sorted by. */
export function listSchema(sortable: readonly string[]) {
  return z.object({
    q: plainText.trim().optional(),
    sort: choiceOf(sortable).optional(),
    order: choiceOf(["asc", "desc"]).optional(),
    page: wholeNumber(1, 1_000_000_000).default(1),
  });
}

/** An empty value counts as unset, as a form sends it. */
export function parseParameters<T extends z.ZodType>(schema: T, parameters: Parameters): z.output<T> {
  const result = schema.safeParse(
    Object.fromEntries(Object.entries(parameters).filter(([, value]) => value)),
  );
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => `"${path.join(".")}" ${message}`);
  throw new UsageError("parameter_invalid", `${problems.join("; ")}.`);
}

import { z } from "zod";

/** A tool's text field. The description is what the model reads. */
export function words(description: string) {
  return z.string({ error: "must be text" }).trim().min(1, "must not be empty").describe(description);
}

export function pickFrom<const T extends readonly string[]>(options: T) {
  return z.enum(options, { error: `must be one of ${options.join(", ")}` });
}

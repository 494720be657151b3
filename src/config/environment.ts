import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import type { z } from "zod";
import { UsageError } from "./errors.js";
import { readText } from "./read-text.js";

export type Environment = Readonly<Record<string, string | undefined>>;

/** The process environment over the folder's `.env`. An empty value counts as unset. */
export function readEnvironment(folder: string, processEnv: Environment): Environment {
  const file = join(folder, ".env");
  const fromFile = existsSync(file) && statSync(file).isFile() ? parse(readText(file)) : {};
  const entries = [...Object.entries(fromFile), ...Object.entries(processEnv)];
  return Object.fromEntries(entries.filter(([, value]) => value?.trim()));
}

/** Validates one flag or variable, naming it in the error. */
export function parseSetting<T extends z.ZodType>(name: string, value: unknown, schema: T) {
  if (value === undefined) return undefined;
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const problem = result.error.issues[0]?.message;
  throw new UsageError(
    "setting_invalid",
    `${name} ${problem} (got ${JSON.stringify(value).replace(/[^/"]*@/, "…@")}).`,
  );
}

import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "dotenv";
import type { z } from "zod";
import { UsageError } from "./errors.js";
import { readUngarbledText } from "./read-text.js";

export type Environment = Readonly<Record<string, string | undefined>>;

// dotenv would cut the password a#b at the #, which shells, Compose and Python all keep.
const UNQUOTED_WITH_HASH = /^([ \t]*(?:export +)?\w+[ \t]*=[ \t]*)([^\s#'"`]+#[^\s`]*)(?=[ \t]*$|[ \t]+#)/gm;

/** The process environment over the folder's `.env`. An empty value counts as unset. */
export function readEnvironment(folder: string, processEnv: Environment): Environment {
  const fromFile = parse(dotEnvText(folder).replace(UNQUOTED_WITH_HASH, "$1`$2`"));
  const entries = [...Object.entries(fromFile), ...Object.entries(processEnv)];
  return Object.fromEntries(entries.filter(([, value]) => value?.trim()));
}

/** A variable's name for an error, with its file and line when `.env` sets it. */
export function placeOfVariable(name: string, folder: string, processEnv: Environment): string {
  if (processEnv[name]?.trim()) return name;
  const setsIt = new RegExp(`^\\s*(export +)?${name}\\s*[=:]`);
  const lines = dotEnvText(folder).split("\n");
  const index = lines.findLastIndex((line) => setsIt.test(line));
  return index < 0 ? name : `${join(folder, ".env")}:${index + 1}: ${name}`;
}

function dotEnvText(folder: string): string {
  const file = join(folder, ".env");
  return existsSync(file) && statSync(file).isFile() ? readUngarbledText(file) : "";
}

/** Holds the user's own config.yaml, persona_config.yaml and personas/. */
export function userFolderOf(env: Environment): string {
  return join(env.XDG_CONFIG_HOME ?? join(homedir(), ".config"), "voidwalk");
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

import { z } from "zod";
import { UsageError } from "../../config/errors.js";
import { readYaml } from "../../config/read-yaml.js";
import { singleLine } from "../../trace/text.js";

const MAX_LENGTH = 3_000;

/** What a persona puts into a form, as `field: value` lines. */
export type Identity = readonly string[];

/** The address and the number are from ranges that are reserved for examples. */
export const FAKE_IDENTITY: Identity = [
  "first_name: Test",
  "last_name: Voidwalk",
  "email: voidwalk-test@example.com",
  "phone: +1 202 555 0100",
  "address: 1 Test Street, Testville, 00000",
  "message: This is an automated test by voidwalk. Please ignore it.",
];

/** Reads any mapping, nested or not. Empty values are left out. */
export function readIdentity(file: string): Identity {
  const mapping = z.record(z.string(), z.unknown(), { error: "must hold `field: value` lines" });
  const lines = linesOf(readYaml(file, mapping), []);
  if (lines.length > 0 && lines.join("\n").length <= MAX_LENGTH) return lines;
  const problem = lines.length ? `holds more than ${MAX_LENGTH} characters` : "holds no values";
  throw new UsageError(
    "file_invalid",
    `${file} ${problem}. Give a few lines such as "email: test@example.com".`,
  );
}

function linesOf(value: unknown, path: readonly string[]): string[] {
  if (value === undefined || value === null) return [];
  if (typeof value !== "object") return [singleLine(`${path.join(".")}: ${value}`)];
  return Object.entries(value).flatMap(([key, inner]) => linesOf(inner, [...path, key]));
}

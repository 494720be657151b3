import { placeholderFor } from "../config/credentials.js";
import type { Environment } from "../config/environment.js";
import { storable } from "./text.js";

// A shorter key is a dummy for a local server, and would blank out ordinary words.
const MIN_KEY_LENGTH = 10;

/** Fields that hold our own vocabulary or pictures. A user named "error" must not change what an event means. */
const STRUCTURAL = new Set(
  "event session_id from_session_id friend_session_id run_id time start_time node starting tool action status exit_reason kind severity source finishes ref site device model_type command jpeg_base64".split(
    " ",
  ),
);

/** Each secret, with what stands in for it. */
export type Secrets = ReadonlyMap<string, string>;

/** Provider keys, which error messages sometimes echo, and credentials in the forms that pages echo them. */
export function secretsOf(
  env: Environment,
  keyVariable: string | undefined,
  credentials: Record<string, string>,
): Secrets {
  const keys = Object.entries(env).flatMap(([name, value]): [string, string][] =>
    value && value.length >= MIN_KEY_LENGTH && (name.endsWith("_API_KEY") || name === keyVariable)
      ? [[value, "[redacted]"]]
      : [],
  );
  const spellings = Object.entries(credentials).flatMap(([name, value]) =>
    [
      value,
      value.trim().replace(/\s+/g, " "),
      encodeURIComponent(value),
      new URLSearchParams({ value }).toString().slice("value=".length),
      JSON.stringify(value).slice(1, -1),
    ].map((spelling): [string, string] => [spelling, placeholderFor(name)]),
  );
  return new Map([...keys, ...spellings].filter(([secret]) => secret));
}

/** Returns a function that replaces every secret in a text. Applying it twice changes nothing more. */
export function redactor(secrets: Secrets): (text: string) => string {
  if (secrets.size === 0) return (text) => text;
  const longestFirst = [...secrets.keys(), ...secrets.values()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(
    longestFirst.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|"),
    "g",
  );
  return (text) => text.replace(pattern, (found) => secrets.get(found) ?? found);
}

/** A copy of JSON data whose texts hold no secret and can be stored. */
export function cleaned(data: unknown, redact: (text: string) => string): unknown {
  const json = JSON.stringify(data, (key, value: unknown) =>
    typeof value === "string" ? storable(STRUCTURAL.has(key) ? value : redact(value)) : value,
  );
  return JSON.parse(json);
}

import { closest, distance } from "fastest-levenshtein";
import { type Document, isMap, isNode, isScalar } from "yaml";
import { z } from "zod";
import { messageOf, UsageError } from "./errors.js";
import { parseYaml } from "./parse-yaml.js";
import { readUngarbledText } from "./read-text.js";

/** A mapping that refuses unknown keys and suggests the nearest known one. */
export function section<T extends z.ZodRawShape>(shape: T) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `is not a known key. ${suggest(issue.keys[0] ?? "", Object.keys(shape))}`
        : issue.input === undefined
          ? "is missing"
          : "must hold indented `key: value` lines",
  });
}

export function suggest(typed: string, known: readonly string[]): string {
  const nearest = closest(typed.toLowerCase(), known);
  const isNear = distance(typed.toLowerCase(), nearest) <= Math.max(2, typed.length / 3);
  return isNear ? `Did you mean ${nearest}?` : `Use one of: ${known.join(", ")}.`;
}

/** Reads and validates a YAML file. Every error names the file, the line and the key. */
export function readYaml<T extends z.ZodType>(file: string, schema: T): z.output<T> {
  const { document, at } = parseYaml(readUngarbledText(file), file);
  const result = schema.safeParse(plainValue(document, file) ?? {}, { reportInput: true });
  if (result.success) return result.data;
  // A misspelt key comes first: it is the likely cause of a missing one.
  const isUnknown = ({ code }: z.core.$ZodIssue) => Number(code === "unrecognized_keys");
  const issues = result.error.issues.toSorted((a, b) => isUnknown(b) - isUnknown(a));
  const problems = issues.slice(0, 10).map((issue) => {
    const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0] ?? ""] : issue.path;
    const isMissing = issue.code === "invalid_type" && issue.input === undefined;
    return `${at(offsetOf(document, path))}: ${path.join(".") || "the file"} ${isMissing ? "is missing" : issue.message}`;
  });
  throw new UsageError("file_invalid", problems.join("\n"));
}

function plainValue(document: Document, file: string): unknown {
  try {
    // An empty value means "not set".
    const reviver = (_key: unknown, value: unknown) => (value === null || value === "" ? undefined : value);
    // `parseYaml` has limited the aliases.
    return document.toJS({ maxAliasCount: -1, reviver });
  } catch (cause) {
    throw new UsageError("file_invalid", `${file}: ${messageOf(cause)}. Write the values out.`, { cause });
  }
}

/** Where the key stands, or its nearest ancestor when it is missing. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, path.slice(0, -1));
}

import type { z } from "zod";

// Each false start scans to the end of the reply, so their number is bounded.
const MAX_FALSE_STARTS = 200;
const MAX_ISSUES = 6;

export type Parsed<T> = { ok: true; value: T } | { ok: false; problem: string };

/** The last object in the reply that fits: a model may echo the template before it answers. */
export function parseReply<T>(reply: string, schema: z.ZodType<T>): Parsed<T> {
  const results = jsonObjectsIn(reply).map((candidate) => schema.safeParse(candidate));
  const result = results.findLast(({ success }) => success) ?? results.at(-1);
  if (!result) return { ok: false, problem: reply.trim() ? "it held no valid JSON object" : "it was empty" };
  if (result.success) return { ok: true, value: result.data };
  const issues = result.error.issues
    .slice(0, MAX_ISSUES)
    .map(({ path, message }) => (path.length ? `"${path.join(".")}" ${message}` : message));
  return { ok: false, problem: issues.join("; ") };
}

/** The JSON objects among prose and code fences, without those in the model's thinking. */
export function jsonObjectsIn(reply: string): unknown[] {
  const landmark = /<\/?think(?:ing)?>|\{(?=\s*["}])/gi;
  let found: unknown[] = [];
  let falseStarts = 0;
  for (let match = landmark.exec(reply); match; match = landmark.exec(reply)) {
    if (match[0] === "{") {
      const object = objectAt(reply, match.index);
      if (object) {
        found.push(object.value);
        landmark.lastIndex = object.end;
      } else if (++falseStarts > MAX_FALSE_STARTS) break;
    } else if (match[0].startsWith("</")) {
      // Some chat templates put the opening tag in the prompt, so all before this was thinking.
      found = [];
    } else {
      const closing = /<\/think(?:ing)?>/gi;
      closing.lastIndex = landmark.lastIndex;
      if (!closing.test(reply)) break;
      landmark.lastIndex = closing.lastIndex;
    }
  }
  return found;
}

function objectAt(reply: string, start: number): { value: unknown; end: number } | null {
  let depth = 0;
  let inString = false;
  for (let index = start; index < reply.length; index++) {
    const character = reply[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === "\\" ? 1 : 0;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) {
      try {
        return { value: JSON.parse(escapeLineBreaks(reply.slice(start, index + 1))), end: index + 1 };
      } catch {
        return null;
      }
    }
  }
  return null;
}

/** Small models write a poem's line breaks into a string unescaped. */
function escapeLineBreaks(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/gs, (string) =>
    string.replace(/[\n\r\t]/g, (space) => JSON.stringify(space).slice(1, -1)),
  );
}

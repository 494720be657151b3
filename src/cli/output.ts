import { printable } from "../run/reporters/terminal-text.js";

export type ReporterName = "list" | "json" | "ndjson";

/** Results go to stdout. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress and remarks go to stderr. */
export function notify(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** JSON.stringify leaves C1 controls and direction marks raw, and JSON is often read on a terminal. */
export function toJson(value: unknown, indent?: number): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, indent).replace(/[\u007F-\u009F\u2028-\u202E\u2066-\u2069]/g, escaped);
}

/** A command's last word: text for people, one object for `json`, the `done` event for `ndjson`. */
export function printResult(reporter: ReporterName, result: object, asText: () => string): void {
  if (reporter === "list") print(asText());
  else print(reporter === "json" ? toJson(result, 2) : toJson({ event: "done", ...result }));
}

/** The way to type a command: the way this one was started. */
export function commandHint(makeForm: string, cliForm: string): string {
  if (process.env.VOIDWALK_VIA === "docker") return `docker compose run --rm walker ${cliForm}`;
  return process.env.VOIDWALK_VIA === "make" ? `make ${makeForm}` : `voidwalk ${cliForm}`;
}

/** The same for a command that has no make target. A clone has no `voidwalk` on its PATH. */
export function programHint(args: string): string {
  return process.env.VOIDWALK_VIA === "make" ? `node bin/voidwalk.js ${args}` : commandHint(args, args);
}

export const QUEUED_HINT = "Take the walks with `voidwalk worker`, and follow them with `voidwalk status`.";

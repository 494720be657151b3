import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path inside the installed package, wherever the command runs. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const VERSION = String(JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version);

export const USER_AGENT_TOKEN = `voidwalk/${VERSION}`;

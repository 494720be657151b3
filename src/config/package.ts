import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// Searched for, since this file lies at another depth once it is compiled.
function packageRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) || folder === dirname(folder)
    ? folder
    : packageRoot(dirname(folder));
}

const ROOT = packageRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside the installed package, wherever the command runs. */
export function packagePath(relative: string): string {
  return join(ROOT, relative);
}

export const VERSION = String(JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version);

export const USER_AGENT_TOKEN = `voidwalk/${VERSION}`;

import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf, UsageError } from "../config/errors.js";
import { print } from "./output.js";

/** Writes to `out` (a file, a folder, or - for stdout) or to exports/ in the data folder, and prints the path. */
export function writeOutput(
  content: string | Uint8Array,
  out: string | undefined,
  home: string,
  name: string,
): void {
  if (out === "-") {
    if (typeof content !== "string" && process.stdout.isTTY) {
      throw new UsageError("output_binary", `${name} is not text. Redirect stdout, or give --out a file.`);
    }
    process.stdout.write(content);
    return;
  }
  const target = out ?? join(home, "exports/");
  try {
    const isFolder = target.endsWith("/") || statSync(target, { throwIfNoEntry: false })?.isDirectory();
    const file = resolve(isFolder ? join(target, name) : target);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
    print(file);
  } catch (cause) {
    throw new UsageError(
      "output_unwritable",
      `Cannot write ${target}: ${messageOf(cause)}. Choose another --out.`,
      { cause },
    );
  }
}

import { accessSync, constants, mkdirSync, realpathSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, UsageError } from "../../config/errors.js";

/** Finds a bad path before any model is paid for. */
export function checkWritable(file: string): void {
  explaining(file, () => {
    if (!file || file.endsWith("/") || statSync(file, { throwIfNoEntry: false })?.isDirectory())
      throw new Error("it is a folder");
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
  });
}

/** A failed write leaves the old file whole. */
export function replaceFile(file: string, content: string): void {
  explaining(file, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writeFileSync(file, content);
    const target = existing ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    writeFileSync(draft, content);
    renameSync(draft, target);
  });
}

function explaining(file: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    const message = `Cannot write ${file}: ${messageOf(cause)}. Choose another file.`;
    throw new UsageError("output_unwritable", message, { cause });
  }
}

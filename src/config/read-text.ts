import { readFileSync, statSync } from "node:fs";
import { codeOf, messageOf, UsageError } from "./errors.js";

const MAX_BYTES = 5 * 1024 * 1024;

/** Reads a file a person saved: UTF-8 or UTF-16, with or without a BOM, or Windows-1252. */
export function readText(file: string): string {
  let bytes: Buffer;
  try {
    if (statSync(file).size > MAX_BYTES) throw new Error("it is larger than the limit of 5 MB");
    bytes = readFileSync(file);
  } catch (cause) {
    const reason = codeOf(cause) === "ENOENT" ? "there is no such file" : messageOf(cause);
    throw new UsageError("file_unreadable", `Cannot read ${file}: ${reason}. Check the path.`, { cause });
  }
  return decodeText(bytes).replace(/\r\n?/g, "\n");
}

function decodeText(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return decode("utf-16le", bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return decode("utf-16be", bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decode("windows-1252", bytes);
  }
}

function decode(encoding: string, bytes: Buffer): string {
  // Without `stream`, some Node releases take a Latin-1 shortcut that garbles quotes and the euro sign.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

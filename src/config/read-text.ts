import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { codeOf, messageOf, UsageError } from "./errors.js";

const MAX_BYTES = 5 * 1024 * 1024;
// What other code pages and stray UTF-8 become in Windows-1252, and Western text does not hold.
const GARBLED = /[^\p{ASCII}\s–—…‘’“”„«»•·]{4}|[\x80-\x9Fƒ]|[ÂÃ][\xA0-\xBF]|â€/u;

/** Reads a file a person saved: UTF-8 or UTF-16, with or without a BOM, or Windows-1252. */
export function readText(file: string): string {
  return textOf(readBytes(file));
}

/** Like `readText`, but refuses a file that Windows-1252 would plainly garble. */
export function readUngarbledText(file: string): string {
  const bytes = readBytes(file);
  const text = textOf(bytes);
  const garbled = encodingOf(bytes) === "windows-1252" ? text.search(GARBLED) : -1;
  if (garbled < 0) return text;
  const line = text.slice(0, garbled).split("\n").length;
  throw new UsageError(
    "file_invalid",
    `${file}:${line}: this line is in an unknown encoding, or the file mixes two. Save the file as UTF-8.`,
  );
}

function readBytes(file: string): Buffer {
  try {
    const stats = statSync(file);
    // A device or a pipe has no size, and may never end.
    if (!stats.isFile()) throw new Error(`it is ${stats.isDirectory() ? "a folder" : "not a regular file"}`);
    if (stats.size > MAX_BYTES) throw new Error("it is larger than the limit of 5 MB");
    return readFileSync(file);
  } catch (cause) {
    const reason = codeOf(cause) === "ENOENT" ? "there is no such file" : messageOf(cause);
    throw new UsageError("file_unreadable", `Cannot read ${file}: ${reason}. Check the path.`, { cause });
  }
}

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function textOf(bytes: Buffer): string {
  // Without `stream`, some Node releases take a Latin-1 shortcut that garbles quotes and the euro sign.
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes, { stream: true });
  return text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

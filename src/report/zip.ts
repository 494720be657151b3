import { strToU8, zipSync } from "fflate";
import type { SessionRecord } from "../store/read-session.js";
import { toCsv } from "./csv.js";
import { sheetsOf } from "./sheets.js";

export function zipReport(record: SessionRecord): Uint8Array {
  const files = Object.entries(sheetsOf(record)).map(([name, sheet]) => [
    `${name}.csv`,
    strToU8(toCsv(sheet)),
  ]);
  return zipSync(Object.fromEntries(files));
}

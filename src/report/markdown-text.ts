import { singleLine } from "../trace/text.js";
import type { Cell } from "./csv.js";

/** Untrusted text on one line, which cannot become markup, HTML, a link or a table cell's end. */
export function markdownText(cell: Cell): string {
  const text = cell instanceof Date ? cell.toISOString() : singleLine(String(cell ?? ""));
  return text
    .replace(/[\\`*[\]<>|~&#$]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)|(?<=www)\./giu, "\\$&")
    .replace(/^[-+=](?!\d)|(?<=^\d+)[.)](?=\s|$)/, "\\$&");
}

export function markdownTable(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  if (rows.length === 0) return "None.";
  const line = (cells: readonly string[]) => `| ${cells.join(" | ")} |`;
  return [
    line(header),
    line(header.map(() => "---")),
    ...rows.map((row) => line(row.map(markdownText))),
  ].join("\n");
}

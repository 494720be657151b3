import stringWidth from "string-width";
import { singleLine } from "../../trace/text.js";

// Control characters move the cursor or retitle the window, and these marks reorder the line.
const UNSAFE = /[^\P{Cc}\n]|[\u202A-\u202E\u2066-\u2069]/gu;

/** Text from pages and models, made harmless for a terminal. Line breaks stay. */
export function printable(text: string): string {
  return text.replace(UNSAFE, " ");
}

/** One harmless line of at most `width` columns. */
export function fitted(text: string, width = Number.POSITIVE_INFINITY): string {
  const line = singleLine(printable(text));
  if (stringWidth(line) <= width) return line;
  let kept = "";
  let used = 0;
  for (const { segment } of new Intl.Segmenter().segment(line)) {
    used += stringWidth(segment);
    if (used >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

export function padded(text: string, width: number): string {
  const line = fitted(text, width);
  return line + " ".repeat(Math.max(0, width - stringWidth(line)));
}

/** Aligned columns under a header. Numbers are set to the right. */
export function table(
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
  maxCell = 40,
): string {
  const cellWidth = (cell: string | number | undefined) => stringWidth(fitted(String(cell ?? ""), maxCell));
  const columns = header.map((title, index) => ({
    width: rows.reduce((widest, row) => Math.max(widest, cellWidth(row[index])), cellWidth(title)),
    isNumeric: rows.every((row) => typeof row[index] === "number"),
  }));
  const line = (row: readonly (string | number)[]) =>
    columns
      .map(({ width, isNumeric }, index) => {
        const cell = String(row[index] ?? "");
        return isNumeric ? cell.padStart(width) : padded(cell, width);
      })
      .join("  ")
      .trimEnd();
  return [line(header), line(columns.map(({ width }) => "─".repeat(width))), ...rows.map(line)].join("\n");
}

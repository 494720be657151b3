import { stringify } from "csv-stringify/sync";

export type Cell = string | number | boolean | Date | null | undefined;

export interface Sheet {
  columns: readonly string[];
  rows: readonly Readonly<Record<string, Cell>>[];
}

// Spreadsheets also take full-width signs, and skip leading white space, when they look for a formula.
const FORMULA_START = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** CSV that Excel opens as UTF-8 and never runs. Numbers keep their minus sign. */
export function toCsv({ columns, rows }: Sheet): string {
  return stringify([...rows], {
    columns: [...columns],
    header: true,
    bom: true,
    record_delimiter: "windows",
    // Quoted, a semicolon cannot start a new cell in a spreadsheet that splits on semicolons.
    quoted_string: true,
    cast: {
      string: (text) => (FORMULA_START.test(text) ? `'${text}` : text),
      boolean: String,
      date: (date) => date.toISOString(),
    },
  });
}

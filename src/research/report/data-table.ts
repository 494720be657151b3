import { toCsv } from "../../report/csv.js";

type Value = string | number | null;

export interface Column<Row> {
  name: string;
  type: "text" | "number";
  meaning: string;
  /** For an outcome: its value for a walker who never entered. */
  unentered?: string;
  of(row: Row): Value | undefined;
}

/** Rows with the description of their columns, so that the codebook cannot fall behind the data. */
export interface DataTable {
  name: string;
  /** What one row is. */
  row: string;
  columns: Omit<Column<never>, "of">[];
  rows: Record<string, Value>[];
}

export function text<Row>(
  name: string,
  meaning: string,
  of: (row: Row) => string | null | undefined,
): Column<Row> {
  return { name, type: "text", meaning, of };
}

export function number<Row>(
  name: string,
  meaning: string,
  of: (row: Row) => number | null | undefined,
): Column<Row> {
  return { name, type: "number", meaning, of };
}

export function dataTable<Row>(
  name: string,
  row: string,
  rows: readonly Row[],
  columns: Column<Row>[],
): DataTable {
  const record = (one: Row) => Object.fromEntries(columns.map(({ name, of }) => [name, of(one) ?? null]));
  return { name, row, columns, rows: rows.map(record) };
}

export function codebookOf(tables: readonly DataTable[]): DataTable {
  const entries = tables.flatMap((table) =>
    table.columns.map((column) => ({ table: table.name, ...column })),
  );
  return dataTable("codebook", "A column of another table", entries, [
    text("table", "The file.", ({ table }) => table),
    text("column", "The column.", ({ name }) => name),
    text("type", "text or number.", ({ type }) => type),
    text("meaning", "What it holds.", ({ meaning }) => meaning),
    text("never_entered", "Its value for a walker who never entered.", ({ unentered }) => unentered),
  ]);
}

/** Each table as CSV and as JSON Lines, by file name. Only the latter keeps every text exactly. */
export function filesOf(tables: readonly DataTable[]): Record<string, string> {
  return Object.fromEntries(
    tables.flatMap(({ name, columns, rows }) => [
      // R would read the byte order mark as part of the first column's name.
      [`${name}.csv`, toCsv({ columns: columns.map((column) => column.name), rows }).replace(/^\uFEFF/, "")],
      [`${name}.jsonl`, rows.map((row) => `${JSON.stringify(row)}\n`).join("")],
    ]),
  );
}

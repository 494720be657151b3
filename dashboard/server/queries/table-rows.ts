import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import { UsageError } from "../../../src/config/errors.js";
import { type Database, TABLE_NAMES } from "../../../src/store/tables.js";
import type { Paged, TableRow } from "../../api.js";
import { rowMatches } from "../filters.js";
import { choiceOf, listSchema, PAGE_SIZE, parseParameters } from "../parameters.js";
import { anyContains, direction, listOf, oneRow, type Query } from "./query.js";
import { type Column, columnsOf } from "./tables.js";

const CLIP = 500;
// No index serves a substring search through every column, and the prompts alone run to gigabytes.
const SEARCHED_ROWS = 10_000;
const PARTIAL_SEARCH = `Only the newest ${SEARCHED_ROWS.toLocaleString("en")} rows were searched. Choose a column to search them all.`;
const SCALAR =
  /^(smallint|integer|bigint|real|double precision|numeric|boolean|uuid|date|timestamp [a-z ]+)$/;
const DEFAULT_SORTS = ["id", "start_time", "created_at"];
const ROW_ADDRESS: Column = { name: "ctid", type: "tid", is_nullable: false, is_key: true };

export const tableRows: Query<Paged<TableRow>> = (db, request) => {
  const table = TABLE_NAMES.find((name) => name === request.parameters.name);
  if (table) return readTable(db, table, request);
  throw new UsageError("not_found", `There is no such table. Choose one of ${TABLE_NAMES.join(", ")}.`);
};

/** A page of any table. Everything it needs to know comes from the catalogue. */
export async function readTable(
  db: Database,
  table: string,
  { filters, parameters }: Parameters<typeof tableRows>[1],
): Promise<Paged<TableRow>> {
  const columns = await columnsOf(db, table);
  const names = columns.map(({ name }) => name);
  const schema = listSchema(names).extend({ column: choiceOf(names).optional() });
  const { q, column, sort, page, order = sort ? "asc" : "desc" } = parseParameters(schema, parameters);

  const tie = ["session_id", "run_id"].find((name) => names.includes(name));
  const searched = columns.filter((one) => (column ? one.name === column : mayHold(one, q ?? "")));
  const chosen = sql`${sql.id(table)} t where ${tie ? rowMatches(filters, "t", tie) : sql`true`}`;
  const tooOld = q && !column && names.includes("id") ? await lastUnsearchedId(db, chosen) : undefined;
  const source = sql`${chosen} and ${tooOld === undefined ? sql`true` : sql`t.id > ${tooOld}`}
    and ${holds(searched, q)}`;

  const keys = columns.some(({ is_key }) => is_key) ? columns.filter(({ is_key }) => is_key) : [ROW_ADDRESS];
  const sortName = sort ?? DEFAULT_SORTS.find((name) => names.includes(name));
  const sorted = [...new Set([...columns.filter(({ name }) => name === sortName), ...keys])];
  const ordering = (value: typeof comparable) =>
    sql.join(sorted.map((one) => sql`${value(one)} ${direction(order, one.is_nullable)}`));
  const keyList = sql.join(keys.map(stored));
  const aliased = sql.join(sorted.map((one) => sql`${comparable(one)} as ${sql.id(one.name)}`));

  // Only keys are sorted and skipped; the wide rows are read for one page. A search is costly, so it runs once.
  const found = await oneRow(
    db,
    sql<{ rows: TableRow[]; total: number }>`
      with found as ${q ? sql`materialized` : sql`not materialized`} (select ${aliased} from ${source})
      select (select count(*) from found) as total, ${listOf(sql`
        select ${sql.join(columns.map((one) => sql`${shown(one)} as ${sql.id(one.name)}`))} from ${sql.id(table)} t
        where (${keyList}) in (
          select ${keyList} from found t order by ${ordering(stored)}
          limit ${PAGE_SIZE} offset ${(page - 1) * PAGE_SIZE}
        ) order by ${ordering(comparable)}`)} as rows`,
  );
  return { ...found, page, page_size: PAGE_SIZE, note: tooOld === undefined ? undefined : PARTIAL_SEARCH };
}

async function lastUnsearchedId(db: Database, chosen: RawBuilder<unknown>): Promise<unknown> {
  const beyond = sql<{
    id: unknown;
  }>`select id from ${chosen} order by id desc offset ${SEARCHED_ROWS} limit 1`;
  return (await beyond.execute(db)).rows[0]?.id;
}

const stored = ({ name }: Column) => sql`${sql.id("t", name)}`;

/** What a column is sorted and searched by. */
function comparable(column: Column) {
  if (column.type === "bytea") return sql`octet_length(${stored(column)})`;
  return SCALAR.test(column.type) || column.is_key ? stored(column) : sql`${stored(column)}::text`;
}

function shown(column: Column) {
  const value = comparable(column);
  if (column.type === "bytea") return sql`${value} || ' bytes'`;
  if (SCALAR.test(column.type) || column.is_key) return value;
  return sql`case when length(${value}) > ${CLIP} then left(${value}, ${CLIP - 1}) || '…' else ${value} end`;
}

function holds(columns: readonly Column[], text: string | undefined) {
  const [only, another] = columns;
  // A whole id can only match whole, which an index finds.
  const isLookUp = only?.type === "uuid" && !another && z.guid().safeParse(text).success;
  return isLookUp ? sql`${stored(only)} = ${text}` : anyContains(columns.map(comparable), text);
}

/** Saves turning numbers, ids and times into text for a search that none of them can match. */
function mayHold({ type }: Column, text: string): boolean {
  if (type === "bytea") return false;
  return type === "boolean" || !SCALAR.test(type) || /^[\da-f :.+-]+$/i.test(text);
}

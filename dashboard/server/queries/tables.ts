import { sql } from "kysely";
import { type Database, TABLE_NAMES } from "../../../src/store/tables.js";
import type { TableInfo } from "../../api.js";
import type { Query } from "./query.js";

export interface Column {
  name: string;
  type: string;
  is_nullable: boolean;
  is_key: boolean;
}

export async function columnsOf(db: Database, table: string): Promise<Column[]> {
  const { rows } = await sql<Column>`
    select attname as name, format_type(atttypid, null) as type, not attnotnull as is_nullable,
      exists (select from pg_index where indrelid = attrelid and indisprimary and attnum = any(indkey)) as is_key
    from pg_attribute where attrelid = quote_ident(${table})::regclass and attnum > 0 and not attisdropped
    order by attnum`.execute(db);
  return rows;
}

export const tableList: Query<TableInfo[]> = async (db) => {
  const tables: TableInfo[] = [];
  for (const table of TABLE_NAMES) {
    const columns = await columnsOf(db, table);
    tables.push({ name: table, columns: columns.map(({ name, type }) => ({ name, type })) });
  }
  return tables;
};

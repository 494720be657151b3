import { type RawBuilder, sql } from "kysely";
import type { Database } from "../../../src/store/tables.js";
import type { Filters } from "../../api.js";
import type { Parameters } from "../parameters.js";

/** Answers one route. `parameters` holds those of the path and of the query string, still unchecked. */
export type Query<Answer> = (
  db: Database,
  request: { filters: Filters; parameters: Parameters },
) => Promise<Answer>;

type Fragment = RawBuilder<unknown>;

/** The row of a statement that always has exactly one. */
export async function oneRow<Row>(db: Database, statement: RawBuilder<Row>): Promise<Row> {
  const [row] = (await statement.execute(db)).rows;
  if (!row) throw new Error("An aggregate returned no row.");
  return row;
}

/** A subquery's rows as one JSON array, in their order. */
export function listOf(rows: Fragment): Fragment {
  return sql`(select coalesce(json_agg(listed), '[]') from (${rows}) listed)`;
}

/** How often each value occurs among `rows` (a from clause), as a JSON array of `Count`, commonest first. */
export function countsOf(value: Fragment, rows: Fragment): Fragment {
  return listOf(
    sql`select coalesce(${value}, 'unknown') as key, count(*) from ${rows} group by 1 order by 2 desc, 1`,
  );
}

/** Whether any of `values` holds `text`, in any letter case. */
export function anyContains(values: readonly Fragment[], text: string | undefined): Fragment {
  if (!text) return sql`true`;
  // Unlike LIKE, strpos has no wildcards to escape.
  const tests = values.map((value) => sql`strpos(lower(${value}::text), lower(${text})) > 0`);
  return sql`(${sql.join([sql`false`, ...tests], sql` or `)})`;
}

/** Null sorts as the smallest value, as in the indexes. Saying so of a column without nulls would bypass its index. */
export function direction(order: "asc" | "desc", isNullable: boolean): Fragment {
  if (order === "asc") return isNullable ? sql`asc nulls first` : sql`asc`;
  return isNullable ? sql`desc nulls last` : sql`desc`;
}

import { sql } from "kysely";
import type { FilterOptions } from "../../api.js";
import { listOf, oneRow, type Query } from "./query.js";

export const filterOptions: Query<FilterOptions> = (db) =>
  oneRow(
    db,
    sql<FilterOptions>`select
      (select count(*) from sessions) as total_sessions,
      ${listOf(sql`
        select run_id, command, start_time, (select count(*) from sessions s where s.run_id = r.run_id) as sessions
        from runs r order by start_time desc, run_id limit 200`)} as runs,
      array(select distinct model from sessions where model is not null order by 1) as models,
      array(select distinct site from sessions order by 1) as sites`,
  );

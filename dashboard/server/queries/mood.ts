import { sql } from "kysely";
import type { MoodFigures } from "../../api.js";
import { rowMatches } from "../filters.js";
import { listOf, oneRow, type Query } from "./query.js";

const MATRIX_MOODS = 16;
const LAST_STEP = 50;

export const moodFigures: Query<MoodFigures> = (db, { filters }) =>
  oneRow(
    db,
    sql<MoodFigures>`
      with turns as materialized (
        select mood_before, mood_after, action_name, count(*) as times,
          case when mood_before <> mood_after then count(*) else 0 end as shifts
        from reflections r where ${rowMatches(filters, "r")} group by 1, 2, 3
      ), commonest as (
        select mood from turns, unnest(array[mood_before, mood_after]) mood
        where mood is not null group by 1 order by sum(times) desc, 1 limit ${MATRIX_MOODS}
      )
      select
        coalesce(sum(times), 0) as reflections,
        coalesce(sum(shifts), 0) as shifts,
        ${listOf(sql`
          select mood_after as key, sum(shifts) as count from turns
          where shifts > 0 group by 1 order by 2 desc, 1`)} as shifted_into,
        ${listOf(sql`
          select mood_before as "from", mood_after as "to", sum(times) as count from turns
          where mood_before in (table commonest) and mood_after in (table commonest)
          group by 1, 2 order by 1, 2`)} as transitions,
        ${listOf(sql`
          select coalesce(archetype, 'unknown') as archetype, step, avg(valence) as valence, count(*)
          from reflections r join personas p using (session_id)
          where step <= ${LAST_STEP} and valence is not null and ${rowMatches(filters, "p")}
          group by p.archetype, step order by 1, 2`)} as valence_by_step,
        ${listOf(sql`
          select action_name as action, sum(times) as reflections, sum(shifts) as shifts from turns
          group by 1 order by 3 desc, 1`)} as before_shifts
      from turns`,
  );

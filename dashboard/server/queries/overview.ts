import { sql } from "kysely";
import type { Overview } from "../../api.js";
import { rowMatches, sessionMatches } from "../filters.js";
import { countsOf, listOf, oneRow, type Query } from "./query.js";

export const overview: Query<Overview> = (db, { filters }) =>
  oneRow(
    db,
    sql<Overview>`
      with chosen as (
        select start_time, model is not distinct from 'offline' as is_offline, is_friend, total_actions, exit_reason,
          messages_sent, messages_refused, mood_shifts, input_tokens + output_tokens as tokens, cost_usd
        from sessions s where ${sessionMatches(filters)}
      ), scale as (
        select case
          when span > interval '180 days' then 'week'
          when span > interval '4 days' then 'day'
          when span > interval '2 hours' then 'hour'
          else 'minute' end as bucket
        from (select max(start_time) - min(start_time) as span from chosen) spans
      )
      select
        count(*) as sessions,
        count(*) filter (where is_offline) as offline_sessions,
        coalesce(sum(total_actions), 0) as actions,
        coalesce(sum(messages_sent), 0) as messages_sent,
        coalesce(sum(messages_refused), 0) as messages_refused,
        coalesce(sum(mood_shifts), 0) as mood_shifts,
        coalesce(sum(tokens), 0) as tokens,
        coalesce(sum(cost_usd), 0) as cost_usd,
        count(*) filter (where cost_usd is null) as unpriced_sessions,
        (select bucket from scale),
        ${listOf(sql`
          select date_trunc(bucket, start_time) as time,
            count(*) filter (where is_offline) as offline, count(*) filter (where not is_offline) as model
          from chosen, scale group by 1 order by 1`)} as over_time,
        ${countsOf(sql`name`, sql`actions a where node = 'execute_tool' and ${rowMatches(filters, "a")}`)} as tools,
        ${listOf(sql`
          select case when is_friend then 'friend' else 'solo' end as kind, count(*) as sessions,
            coalesce(avg(total_actions), 0) as mean_actions, avg(messages_sent) as mean_messages
          from chosen group by 1 order by 1`)} as friend_or_solo,
        ${countsOf(sql`exit_reason`, sql`chosen`)} as exit_reasons
      from chosen`,
  );

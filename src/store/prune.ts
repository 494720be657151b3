import { sql } from "kysely";
import type { Database } from "./tables.js";

/**
 * Deletes the oldest whole sessions until `actions` holds at most `limit` rows. Returns how many went.
 * Retained sessions neither count nor go. What a campaign's walk spent stays on the campaign's account.
 * Sessions that began at or after `spareFrom` stay, so that a run does not delete its own results.
 */
export function pruneSessions(db: Database, limit: number, spareFrom = new Date()): Promise<number> {
  return db.transaction().execute(async (transaction) => {
    const { rows } = await sql<{ run_id: string | null }>`
      with pruned as (
        delete from sessions where session_id in (
          select session_id from (
            select s.session_id, sum(count(a.id)) over (order by s.start_time desc, s.session_id) as rows_from_newest
            from sessions s left join actions a using (session_id)
            where not s.retained
            group by s.session_id
          ) ranked where rows_from_newest > ${limit}
        ) and start_time < ${spareFrom} returning *
      ), carried as (
        insert into campaign_calls (campaign, model, purpose, status, input_tokens, output_tokens, cost_usd, created_at)
        select c.name, p.model, 'pruned walk', 'ok', p.input_tokens, p.output_tokens, p.cost_usd, p.start_time
        from pruned p join campaigns c on c.name = p.spec -> 'labels' ->> 'campaign'
        where p.input_tokens + p.output_tokens > 0
      )
      select run_id from pruned`.execute(transaction);
    // A run that is locked is gaining a session right now, which the cascade would take with it.
    await sql`
      delete from runs where run_id in (
        select run_id from runs r
        where run_id = any(${rows.map(({ run_id }) => run_id)}::uuid[])
          and not exists (select from sessions s where s.run_id = r.run_id)
        for update skip locked
      )`.execute(transaction);
    await sql`
      delete from queued_runs q
      where not exists (select from runs r where r.run_id = q.run_id)
        and not exists (select from queued_walks w where w.run_id = q.run_id and state in ('waiting', 'running'))`.execute(
      transaction,
    );
    return rows.length;
  });
}

import { sql } from "kysely";
import type { Database } from "../tables.js";
import { WORKER_SILENCE_SECONDS } from "./tables.js";

const RECENT_RUNS = 10;

export interface RunStatus {
  run_id: string;
  command: string;
  start_time: Date;
  is_queued: boolean;
  is_cancelled: boolean;
  waiting: number;
  running: number;
  finished: number;
  failed: number;
  retried: number;
  /** Why a waiting walk could not start. */
  problem: string | null;
  /** Why one of its stored walks failed. */
  error: string | null;
}

export const isAlive = sql<boolean>`seen_at > now() - make_interval(secs => ${WORKER_SILENCE_SECONDS})`;

/** Every run with work left, the latest others, and the live workers. */
export async function readStatus(db: Database) {
  const { rows: runs } = await sql<RunStatus>`
    with known as (
      select run_id, coalesce(q.command, r.command) as command, coalesce(q.created_at, r.start_time) as start_time,
        q.run_id is not null as is_queued, q.cancelled_at is not null as is_cancelled
      from runs r full join queued_runs q using (run_id)
    ), shown as (
      (select * from known order by start_time desc limit ${RECENT_RUNS})
      union
      select * from known where run_id in (select run_id from queued_walks where state in ('waiting', 'running'))
    )
    select shown.*, queued.*, stored.* from shown,
      lateral (
        select count(*) filter (where state = 'waiting') as waiting, count(*) filter (where state = 'running') as running,
          count(*) filter (where attempt > 1) as retried, max(problem) filter (where state = 'waiting') as problem
        from queued_walks w where w.run_id = shown.run_id
      ) queued,
      lateral (
        select count(*) as finished, count(error) as failed, max(error) as error
        from sessions s where s.run_id = shown.run_id
      ) stored
    order by start_time desc`.execute(db);

  const workers = await db
    .selectFrom("workers")
    .selectAll()
    .select(
      sql<number>`(select count(*) from queued_walks w where w.worker_id = workers.worker_id and state = 'running')`.as(
        "running",
      ),
    )
    .where(isAlive)
    .orderBy("created_at")
    .execute();
  const total = (count: (run: RunStatus) => number) => runs.reduce((sum, run) => sum + count(run), 0);
  return {
    runs,
    workers,
    queue: { waiting: total((run) => run.waiting), running: total((run) => run.running) },
  };
}

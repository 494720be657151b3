import { EventEmitter, once } from "node:events";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { run, type WorkerEvents } from "graphile-worker";
import { sql } from "kysely";
import { isAlive } from "../../store/queue/status.js";
import { QUEUE_SCHEMA, WORKER_SILENCE_SECONDS } from "../../store/queue/tables.js";
import type { Database } from "../../store/tables.js";
import type { Runtime } from "../runtime.js";
import { graphileOptions, inOwnWords, type Job, jobSchema, TASK } from "./graphile.js";
import { performJob } from "./perform-job.js";

const HEARTBEAT_MS = 2_000;
const POLL_MS = 500;
const POOL_SIZE = 4;

/** Takes jobs until `runtime.signal` aborts, then finishes the ones it has. */
export async function work(runtime: Runtime, concurrency: number): Promise<void> {
  const { store, signal: draining, notify } = runtime;
  const jobs = new Map<Job, AbortController>();
  const events: WorkerEvents = new EventEmitter();
  // Graphile locks jobs under its pool's id, so that is the worker's id too.
  let workerId = "";
  events.on("pool:create", ({ workerPool }) => {
    workerId = workerPool.id;
  });

  const walk = async (payload: unknown) => {
    const job = jobSchema.parse(payload);
    const cancel = new AbortController();
    jobs.set(job, cancel);
    await performJob({ ...runtime, signal: cancel.signal }, workerId, job).finally(() => jobs.delete(job));
  };
  const options = await graphileOptions(store, (message) => notify(inOwnWords(message)));
  const runner = await run({
    ...options,
    concurrency,
    events,
    maxPoolSize: Math.max(POOL_SIZE, Math.min(concurrency, 10)),
    pollInterval: POLL_MS,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: { [TASK]: walk },
  });

  const stopped = new AbortController();
  const heart = (async () => {
    while (!stopped.signal.aborted) {
      // A missed beat is made up for by the next.
      await beat(store.db, workerId, concurrency, draining.aborted)
        .then(() => stopLostJobs(store.db, workerId, jobs))
        .catch(() => {});
      await sleep(HEARTBEAT_MS, undefined, { signal: stopped.signal }).catch(() => {});
    }
  })();
  notify(
    `Worker ${workerId} is taking up to ${concurrency} walks at a time from ${store.server.description}.`,
  );
  try {
    await Promise.race([runner.promise, draining.aborted || once(draining, "abort")]);
    if (draining.aborted) await runner.stop();
  } finally {
    stopped.abort();
    await heart;
    await store.db
      .deleteFrom("workers")
      .where("worker_id", "=", workerId)
      .execute()
      .catch(() => {});
  }
}

/** Says that this worker lives, and frees the jobs of those that have fallen silent. */
async function beat(
  db: Database,
  worker_id: string,
  concurrency: number,
  is_draining: boolean,
): Promise<void> {
  await db
    .insertInto("workers")
    .values({ worker_id, host: hostname(), pid: process.pid, concurrency })
    .onConflict((conflict) => conflict.column("worker_id").doUpdateSet({ seen_at: sql`now()`, is_draining }))
    .execute();
  // Graphile's own locks last four hours. Just after a restart of Postgres, silence says nothing.
  const longAgo = sql`now() - make_interval(secs => ${WORKER_SILENCE_SECONDS})`;
  await sql`
    select ${sql.id(QUEUE_SCHEMA, "force_unlock_workers")}(array_agg(distinct locked_by))
    from ${sql.id(QUEUE_SCHEMA, "jobs")}
    where locked_at < ${longAgo} and pg_postmaster_start_time() < ${longAgo}
      and locked_by not in (select worker_id from workers where ${isAlive})
    having count(*) > 0`.execute(db);
  await db.deleteFrom("workers").where(sql<boolean>`seen_at < now() - interval '1 day'`).execute();
}

/** Stops the jobs of cancelled runs, and those given to another worker while this one was out of reach. */
async function stopLostJobs(
  db: Database,
  workerId: string,
  jobs: ReadonlyMap<Job, AbortController>,
): Promise<void> {
  if (jobs.size === 0) return;
  const lost = await db
    .selectFrom("queued_walks")
    .innerJoin("queued_runs", "queued_runs.run_id", "queued_walks.run_id")
    .select("session_id")
    .where(
      "session_id",
      "in",
      [...jobs.keys()].flatMap(({ session_ids }) => session_ids),
    )
    .where(
      sql<boolean>`cancelled_at is not null or (state = 'running' and worker_id <> ${workerId} and worker_id in (select worker_id from workers where ${isAlive}))`,
    )
    .execute();
  const ids = new Set(lost.map(({ session_id }) => session_id));
  for (const [job, cancel] of jobs) if (job.session_ids.some((id) => ids.has(id))) cancel.abort();
}

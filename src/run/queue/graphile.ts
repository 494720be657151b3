import { Logger, runMigrations } from "graphile-worker";
import { sql } from "kysely";
import { z } from "zod";
import { QUEUE_SCHEMA } from "../../store/queue/tables.js";
import type { Store } from "../../store/store.js";
import type { Database } from "../../store/tables.js";

export const TASK = "walk";

/** Most jobs are one walk. Walks that must take turns, or share a canvas, are one job. */
export const jobSchema = z.object({ run_id: z.uuid(), session_ids: z.array(z.uuid()) });
export type Job = z.output<typeof jobSchema>;

export async function graphileOptions({ server }: Store, onError: (message: string) => void = () => {}) {
  const logger = new Logger(() => (level, message) => {
    if (String(level) === "error") onError(message);
  });
  return { connectionString: await server.locate(), schema: QUEUE_SCHEMA, logger };
}

/** Graphile counts a job's attempts toward its own limit of 25, which a walk never reaches. */
export function inOwnWords(message: string): string {
  const [line = ""] = message.split("\n");
  return line.replace(/^Failed task .*? with error '(.*?)(?:':)?$/, "A walk goes back on the queue: $1");
}

export async function installQueue(store: Store): Promise<void> {
  await runMigrations(await graphileOptions(store));
}

/**
 * Adds a job in the caller's transaction. A named queue runs one job at a time on all workers together, so a run
 * with as many queues as `active_walkers_limit` keeps to that limit.
 */
export async function addJob(db: Database, job: Job, slot: number, isUrgent: boolean): Promise<void> {
  await sql`select ${sql.id(QUEUE_SCHEMA, "add_job")}(
    ${TASK}, ${JSON.stringify(job)}::json, queue_name => ${`${job.run_id}/${slot}`}, job_key => ${job.session_ids[0]},
    priority => ${isUrgent ? -1 : 0}, run_at => clock_timestamp()
  )`.execute(db);
}

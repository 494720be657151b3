import { sql } from "kysely";
import { UsageError } from "../../config/errors.js";
import type { Database } from "../tables.js";
import { QUEUE_SCHEMA } from "./tables.js";

/** Withdraws a run's waiting walks. Workers notice within seconds, and store the running ones as interrupted. */
export async function cancelRun(
  db: Database,
  idOrPrefix: string,
): Promise<{ run_id: string; withdrawn: number; had_ended: boolean }> {
  const matches = await db
    .selectFrom("queued_runs")
    .select("run_id")
    .where(sql<boolean>`starts_with(run_id::text, ${idOrPrefix.trim().toLowerCase() || "-"})`)
    .execute();
  const [match, another] = matches;
  if (!match || another) {
    const problem = another ? "Several queued runs begin" : "No queued run begins";
    const local = another
      ? ""
      : " A run that it shows as local is stopped with Ctrl-C, where it was started.";
    throw new UsageError(
      "run_unknown",
      `${problem} with ${JSON.stringify(idOrPrefix)}. \`voidwalk status\` lists them.${local}`,
    );
  }
  const { run_id } = match;
  return db.transaction().execute(async (transaction) => {
    const { numUpdatedRows } = await transaction
      .updateTable("queued_runs")
      .set({ cancelled_at: new Date() })
      .where("run_id", "=", run_id)
      .where(
        sql<boolean>`exists (select from queued_walks where run_id = ${run_id} and state in ('waiting', 'running'))`,
      )
      .executeTakeFirst();
    if (numUpdatedRows === 0n) return { run_id, withdrawn: 0, had_ended: true };
    const withdrawn = await transaction
      .updateTable("queued_walks")
      .set({ state: "cancelled" })
      .where("run_id", "=", run_id)
      .where("state", "=", "waiting")
      // One that has been attempted may have posted, so its job still has to put that on record.
      .where("attempt", "=", 0)
      .returning("session_id")
      .execute();
    // A job's key is its first walk, so a withdrawn key means that none of its walks has begun.
    const keys = withdrawn.map(({ session_id }) => session_id);
    await sql`select ${sql.id(QUEUE_SCHEMA, "remove_job")}(key) from unnest(${keys}::text[]) key`.execute(
      transaction,
    );
    return { run_id, withdrawn: keys.length, had_ended: false };
  });
}

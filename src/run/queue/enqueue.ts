import { sql } from "kysely";
import type { Config } from "../../config/schema.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import type { Store } from "../../store/store.js";
import type { Database } from "../../store/tables.js";
import { cleaned } from "../../trace/redaction.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { checkWalkerCount } from "../plan.js";
import { lanesOf } from "../scheduler.js";
import { addJob, installQueue } from "./graphile.js";
import { type Terms, termsOf } from "./terms.js";

const ROWS_PER_INSERT = 500;

/** Puts one run's walks on the queue, all or none. */
export async function enqueueWalks(
  store: Store,
  config: Config,
  personas: PersonaConfig,
  specs: readonly WalkSpec[],
): Promise<void> {
  const run = specs[0]?.run;
  if (!run) return;
  checkWalkerCount(config, specs.length);
  await installQueue(store);
  const { run_id, command } = run;
  const row = { terms: JSON.stringify(termsOf(config, personas)), walks: specs.length };
  await store.db.transaction().execute(async (transaction) => {
    // A study that resumes queues more walks under its old run, with a fresh allowance.
    await transaction
      .insertInto("queued_runs")
      .values({ run_id, command, ...row })
      .onConflict((conflict) =>
        conflict
          .column("run_id")
          .doUpdateSet({ ...row, cost_usd: 0, tokens: 0, cancelled_at: null, ended_at: null }),
      )
      .execute();
    for (let from = 0; from < specs.length; from += ROWS_PER_INSERT) {
      await transaction
        .insertInto("queued_walks")
        .values(specs.slice(from, from + ROWS_PER_INSERT).map(rowOf))
        .execute();
    }
    for (const [index, walks] of jobsOf(specs).entries()) {
      const slot = index % config.walkers_config.active_walkers_limit;
      await addJob(
        transaction,
        { run_id, session_ids: walks.map(({ session_id }) => session_id) },
        slot,
        false,
      );
    }
  });
}

/**
 * Counts a friend toward the run's total, or says that there is no room. `withJob` is false for a friend that must
 * stay on its inviter's worker. A retried inviter finds its friend there already.
 */
export function enqueueFriend(
  db: Database,
  friend: WalkSpec,
  { config }: Terms,
  withJob: boolean,
): Promise<boolean> {
  const { run_id } = friend.run;
  const { total_walkers_limit, active_walkers_limit } = config.walkers_config;
  return db.transaction().execute(async (transaction) => {
    const known = transaction
      .selectFrom("queued_walks")
      .select("state")
      .where("session_id", "=", friend.session_id);
    if (await known.executeTakeFirst()) return true;
    const counted = await transaction
      .updateTable("queued_runs")
      .set({ walks: sql`walks + 1` })
      .where("run_id", "=", run_id)
      .where("walks", "<", total_walkers_limit)
      .where("cancelled_at", "is", null)
      .returning("walks")
      .executeTakeFirst();
    if (!counted) return false;
    await transaction.insertInto("queued_walks").values(rowOf(friend)).execute();
    const slot = (counted.walks - 1) % active_walkers_limit;
    if (withJob) await addJob(transaction, { run_id, session_ids: [friend.session_id] }, slot, true);
    return true;
  });
}

function rowOf(spec: WalkSpec) {
  return {
    session_id: spec.session_id,
    run_id: spec.run.run_id,
    spec: JSON.stringify(cleaned(spec, (text) => text)),
  };
}

/** Joins the walks that share a lane, keeping their order. */
export function jobsOf(specs: readonly WalkSpec[]): WalkSpec[][] {
  const leaderOf = new Map<string, string>();
  const find = (key: string): string => {
    const leader = leaderOf.get(key);
    return leader === undefined ? key : find(leader);
  };
  for (const spec of specs) {
    for (const lane of lanesOf(spec)) {
      const [own, other] = [find(spec.session_id), find(lane)];
      if (own !== other) leaderOf.set(own, other);
    }
  }
  const jobs = new Map<string, WalkSpec[]>();
  for (const spec of specs)
    jobs.set(find(spec.session_id), [...(jobs.get(find(spec.session_id)) ?? []), spec]);
  return [...jobs.values()];
}

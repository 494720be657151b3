import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { messageOf } from "../../config/errors.js";
import { recoverJournals } from "../../store/recover.js";
import type { Database } from "../../store/tables.js";
import type { TraceEvent } from "../../trace/events.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { Pacers } from "../pacers.js";
import { performWalk } from "../perform-walk.js";
import type { Runtime } from "../runtime.js";
import { Sandboxes } from "../sandboxes.js";
import { hasFailed } from "../scheduler.js";
import { announceEnding } from "../webhook.js";
import { abandonWalk, claimWalk, recordPost } from "./attempts.js";
import { enqueueFriend } from "./enqueue.js";
import { finishedWalks } from "./follow.js";
import type { Job } from "./graphile.js";
import { SharedBudget } from "./shared-budget.js";
import { SharedPacer } from "./shared-pacer.js";
import { type Terms, termsSchema } from "./terms.js";

const MAX_ATTEMPTS = 3;
const STORE_RETRY_MS = 2_000;

/** Runs a job's walks one after another, under the terms of their run. `worker.signal` is the job's own. */
export async function performJob(worker: Runtime, workerId: string, job: Job): Promise<void> {
  const { db } = worker.store;
  const run = await db
    .selectFrom("queued_runs")
    .selectAll()
    .where("run_id", "=", job.run_id)
    .executeTakeFirst();
  if (!run) return;
  const terms = termsSchema.parse(run.terms);
  const budget = new SharedBudget(db, job.run_id, terms.config.budget_config);
  const runtime: Runtime = {
    ...worker,
    signal: run.cancelled_at ? AbortSignal.abort() : worker.signal,
    settings: { ...worker.settings, config: { ...worker.settings.config, ...terms.config } },
    personas: terms.personas,
    budget,
    pacers: new Pacers(terms.config.writes_per_minute, (key, limit) => new SharedPacer(db, key, limit)),
  };
  const sandboxes = new Sandboxes(runtime.pacers);
  const walks = await walksOf(db, job);
  const finishedCanvases = new Set(
    walks.flatMap(({ state, canvas }) => (state === "finished" && canvas ? [canvas] : [])),
  );
  try {
    // The list grows when a friend has to come to this worker's canvas.
    for (const { session_id } of walks) {
      const spec = await claimWalk(db, session_id, workerId);
      if (!spec) continue;
      const follow = (friend: WalkSpec) =>
        walks.push({ session_id: friend.session_id, state: "waiting", canvas: null });
      if (runtime.signal.aborted) await abandonWalk(db, spec, "interrupted", null);
      else if (spec.sandbox && finishedCanvases.has(spec.sandbox.key))
        await abandonWalk(db, spec, "crashed", "Its shared canvas was lost with a worker.");
      else await attempt(runtime, terms, sandboxes, spec, follow);
    }
  } finally {
    await Promise.all([sandboxes.closeAll(), budget.admit()]);
  }
  await announceIfLast(worker, job.run_id);
}

async function announceIfLast({ store: { db }, settings, notify }: Runtime, run_id: string): Promise<void> {
  const ended = await db
    .updateTable("queued_runs")
    .set({ ended_at: new Date() })
    .where("run_id", "=", run_id)
    .where("ended_at", "is", null)
    .where(
      sql<boolean>`not exists (select from queued_walks w where w.run_id = ${run_id} and state in ('waiting', 'running'))`,
    )
    .returning("cancelled_at")
    .executeTakeFirst();
  if (!ended) return;
  const sessions = await finishedWalks(db, run_id);
  const status = ended.cancelled_at ? "interrupted" : sessions.some(hasFailed) ? "failed" : "ok";
  await announceEnding(settings, { run_id, status, sessions }, notify);
}

/** The job's walks, and the friends that an earlier attempt invited to a canvas of its own. */
function walksOf(db: Database, { run_id, session_ids }: Job) {
  const canvas = sql<
    string | null
  >`case when (spec #>> '{sandbox,still}')::boolean then spec #>> '{sandbox,key}' end`;
  const inJob = db
    .selectFrom("queued_walks")
    .select(["session_id", "state", canvas.as("canvas")])
    .orderBy("position");
  return inJob
    .where("session_id", "in", session_ids)
    .execute()
    .then(async (own) => {
      if (own.every((walk) => walk.canvas === null || walk.state === "waiting")) return own;
      const isTheirFriend = sql<boolean>`spec #>> '{invitation,from_session_id}' = any(${session_ids})`;
      return [...own, ...(await inJob.where("run_id", "=", run_id).where(isTheirFriend).execute())];
    });
}

async function attempt(
  runtime: Runtime,
  terms: Terms,
  sandboxes: Sandboxes,
  spec: WalkSpec,
  follow: (friend: WalkSpec) => void,
) {
  const { store, settings, notify } = runtime;
  const { db } = store;
  const attempts = spec.queue?.attempt ?? 1;
  if (attempts > MAX_ATTEMPTS)
    return abandonWalk(db, spec, "crashed", `Its worker died in each of ${MAX_ATTEMPTS} attempts.`);
  if (attempts > 1) notify(`Attempt ${attempts} at ${spec.persona.name}'s walk ${spec.session_id}.`);

  const staysHere = spec.sandbox?.still === true;
  const admitFriend = async (friend: WalkSpec) => {
    const isAdmitted = await enqueueFriend(db, friend, terms, !staysHere);
    if (isAdmitted && staysHere) follow(friend);
    return isAdmitted;
  };
  const onEvent = (event: TraceEvent) => {
    runtime.onEvent(event);
    return recordPost(db, spec, event);
  };

  try {
    sandboxes.reserve(spec);
    const { stored } = await performWalk({ ...runtime, onEvent }, await sandboxes.place(spec), admitFriend);
    // Giving the job up now would have the walk run twice, when its journal only needs the database back.
    while (
      !stored &&
      !(await db
        .selectFrom("workers")
        .select("pid")
        .limit(1)
        .execute()
        .catch(() => false))
    )
      await sleep(STORE_RETRY_MS);
    if (!stored) await recoverJournals(db, settings.home, notify);
  } catch (error) {
    // It could not start here, perhaps for want of a key. Another worker may do better.
    if (attempts === MAX_ATTEMPTS) return abandonWalk(db, spec, "error", messageOf(error));
    await db
      .updateTable("queued_walks")
      .set({ state: "waiting", problem: messageOf(error) })
      .where("session_id", "=", spec.session_id)
      .execute();
    throw error;
  }
}

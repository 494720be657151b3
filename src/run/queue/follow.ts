import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { isAlive } from "../../store/queue/status.js";
import type { Database } from "../../store/tables.js";
import type { WalkOutcome } from "../../trace/outcome.js";
import type { WalkResult } from "../perform-walk.js";
import type { RuntimeOptions } from "../runtime.js";

const POLL_MS = 500;

const outcomeSchema = z.custom<WalkOutcome>(
  (value) => z.object({ session_id: z.uuid() }).safeParse(value).success,
);

/** Waits until a queued run has no walk left, or until the signal aborts, and returns the finished walks. */
export async function followRun(
  db: Database,
  runId: string,
  { signal, notify }: Pick<RuntimeOptions, "signal" | "notify">,
): Promise<WalkResult[]> {
  let said = "";
  while (!signal.aborted) {
    const progress = await readProgress(db, runId).catch(() => null);
    if (progress?.left === 0) break;
    const line = progress?.line ?? "The database is not answering. Still waiting.";
    if (line !== said) notify(line);
    said = line;
    await sleep(POLL_MS, undefined, { signal }).catch(() => {});
  }
  if (signal.aborted)
    notify(`The run goes on without this command. To stop it: voidwalk cancel ${runId.slice(0, 8)}`);
  return finishedWalks(db, runId);
}

export async function finishedWalks(db: Database, runId: string): Promise<WalkResult[]> {
  const finished = await db
    .selectFrom("queued_walks")
    .where("run_id", "=", runId)
    .select("outcome")
    .where("state", "=", "finished")
    .orderBy("position")
    .execute();
  return finished.map(({ outcome }) => ({ ...outcomeSchema.parse(outcome), stored: true }));
}

async function readProgress(db: Database, runId: string) {
  const counts = await db
    .selectFrom("queued_walks")
    .select(({ fn }) => ["state", fn.countAll<number>().as("count")])
    .where("run_id", "=", runId)
    .groupBy("state")
    .execute();
  const [waiting = 0, running = 0, finished = 0] = ["waiting", "running", "finished"].map(
    (name) => counts.find(({ state }) => state === name)?.count,
  );
  const hasWorkers = await db.selectFrom("workers").select("pid").where(isAlive).executeTakeFirst();
  const hint = hasWorkers ? "" : " No worker is running: start one with `voidwalk worker`.";
  return {
    left: waiting + running,
    line: `Waiting ${waiting}, running ${running}, finished ${finished}.${hint}`,
  };
}

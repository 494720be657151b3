import type { TraceEvent } from "../../trace/events.js";
import { outcomeOf, startOf } from "../../trace/outcome.js";
import type { Database } from "../tables.js";

/** Marks a queued walk finished. False when a later attempt has taken it over, and this one must not be stored. */
export async function finishQueuedWalk(db: Database, events: readonly TraceEvent[]): Promise<boolean> {
  const { queue, session_id } = startOf(events).spec;
  if (!queue) return true;
  const { numUpdatedRows } = await db
    .updateTable("queued_walks")
    .set({ state: "finished", problem: null, outcome: JSON.stringify(outcomeOf(events)) })
    .where("session_id", "=", session_id)
    .where("attempt", "=", queue.attempt)
    .where("state", "!=", "finished")
    .executeTakeFirst();
  return numUpdatedRows > 0;
}

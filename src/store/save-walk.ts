import { sql } from "kysely";
import type { TraceEvent } from "../trace/events.js";
import { saveFindings } from "./findings/save.js";
import { finishQueuedWalk } from "./queue/finish.js";
import { saveRecollection } from "./returning.js";
import { rowsOf } from "./rows.js";
import { type Database, WALK_TABLES } from "./tables.js";

// Postgres takes at most 65,535 parameters in a statement.
const ROWS_PER_INSERT = 1_000;

/** Writes a whole walk in one transaction. Returns false, changing nothing, when it is stored or taken over. */
export function saveWalk(db: Database, events: readonly TraceEvent[]): Promise<boolean> {
  const rows = rowsOf(events);
  return db.transaction().execute(async (transaction) => {
    if (!(await finishQueuedWalk(transaction, events))) return false;
    await transaction
      .insertInto("runs")
      .values(rows.run)
      .onConflict((conflict) =>
        conflict.column("run_id").doUpdateSet({ end_time: sql`greatest(runs.end_time, excluded.end_time)` }),
      )
      .execute();
    const inserted = await transaction
      .insertInto("sessions")
      .values(rows.session)
      .onConflict((conflict) => conflict.column("session_id").doNothing())
      .returning("session_id")
      .executeTakeFirst();
    if (!inserted) return false;

    for (const table of WALK_TABLES) {
      for (let from = 0; from < rows[table].length; from += ROWS_PER_INSERT) {
        await transaction
          .insertInto(table)
          .values(rows[table].slice(from, from + ROWS_PER_INSERT))
          .execute();
      }
    }
    await saveFindings(transaction, events);
    await saveRecollection(transaction, events);
    return true;
  });
}

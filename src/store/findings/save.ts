import { sql } from "kysely";
import { modelLabel } from "../../config/model-spec.js";
import { type EventOf, eventsOf, type TraceEvent } from "../../trace/events.js";
import { SEVERITIES } from "../../trace/finding.js";
import { fingerprintOf } from "../../trace/fingerprint.js";
import { startOf } from "../../trace/outcome.js";
import type { Database } from "../tables.js";
import { stepsUpTo } from "./steps.js";

type Seen = EventOf<"finding">;

/** Merges a walk's sightings into the findings, inside the walk's own transaction. */
export async function saveFindings(transaction: Database, events: readonly TraceEvent[]): Promise<void> {
  const { spec } = startOf(events);
  const { run_id } = spec.run;
  // Every walk takes its row locks in the same order, so walks that end together cannot deadlock.
  for (const [fingerprint, seen] of inLockOrder(eventsOf(events, "finding"))) {
    const { kind, title, url, element, evidence, grounded, severity, session_id, step, time } = seen;
    const steps = stepsUpTo(events, step);
    const jpeg = seen.jpeg_base64 ? Buffer.from(seen.jpeg_base64, "base64") : null;
    const example = { title, url, element, evidence, grounded, run_id, jpeg, steps: JSON.stringify(steps) };
    const created = await transaction
      .insertInto("findings")
      .values({ fingerprint, kind, ...example })
      .onConflict((conflict) => conflict.doNothing())
      .returning("fingerprint")
      .executeTakeFirst();
    const change = created ? "found" : await meetAgain(transaction, fingerprint, seen);
    if (!created) {
      // The example kept is grounded if any is, then has a picture, is of the latest run, and is the shortest.
      await transaction
        .updateTable("findings")
        .set(example)
        .where("fingerprint", "=", fingerprint)
        .where(
          sql<boolean>`(${grounded}::boolean, ${jpeg !== null}::boolean, run_id <> ${run_id}, jsonb_array_length(steps))
            > (grounded, jpeg is not null, false, ${steps.length}::int)`,
        )
        .execute();
    }
    if (change)
      await transaction
        .insertInto("finding_history")
        .values({ fingerprint, timestamp: time, change, run_id })
        .execute();
    const walker = { session_id, run_id, persona: spec.persona.name, model: modelLabel(spec.model) };
    await transaction
      .insertInto("finding_sightings")
      .values({ fingerprint, ...walker, timestamp: time, step, severity, grounded, url, title })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

/** One sighting for each fingerprint: a grounded one if there is any, and the worst. */
function inLockOrder(sightings: readonly Seen[]): [string, Seen][] {
  const weight = ({ grounded, severity }: Seen) =>
    (grounded ? SEVERITIES.length : 0) - SEVERITIES.indexOf(severity);
  const bestLast = sightings.toReversed().sort((a, b) => weight(a) - weight(b));
  return [...new Map(bestLast.map((seen) => [fingerprintOf(seen), seen]))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
}

/** Locks a known finding, and opens it again if it was seen after it had been resolved. */
async function meetAgain(transaction: Database, fingerprint: string, { grounded, time }: Seen) {
  const { status } = await transaction
    .selectFrom("findings")
    .select("status")
    .where("fingerprint", "=", fingerprint)
    .forUpdate()
    .executeTakeFirstOrThrow();
  if (status !== "resolved" || !grounded) return null;
  // A walk recovered from its journal may be older than the fix.
  const laterFix = await transaction
    .selectFrom("finding_history")
    .select("id")
    .where("fingerprint", "=", fingerprint)
    .where("change", "=", "resolved")
    .where("timestamp", ">", new Date(time))
    .executeTakeFirst();
  if (laterFix) return null;
  await transaction
    .updateTable("findings")
    .set({ status: "open" })
    .where("fingerprint", "=", fingerprint)
    .execute();
  return "back again" as const;
}

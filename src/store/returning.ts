import { sql } from "kysely";
import { z } from "zod";
import { personaSchema } from "../persona/persona.js";
import { type ExitReason, eventsOf, type TraceEvent } from "../trace/events.js";
import { outcomeOf, startOf } from "../trace/outcome.js";
import { clip, singleLine } from "../trace/text.js";
import { type Recollection, recollectionSchema, type WalkSpec } from "../trace/walk-spec.js";
import type { Database } from "./tables.js";

const KEPT = { visits: 5, said: 2 };
/** A walk that was cut short is run again, and the walker should not remember it. */
const FORGOTTEN: readonly ExitReason[] = ["error", "interrupted", "crashed", "cost limit", "token limit"];

/** A returning walker's spec with the persona and the memories that its earlier visits left. */
export async function withRecollections(db: Database, spec: WalkSpec): Promise<WalkSpec> {
  if (!spec.returning) return spec;
  const { name } = spec.returning;
  const row = await db
    .selectFrom("returning_walkers")
    .selectAll()
    .where("name", "=", name)
    .executeTakeFirst();
  if (!row) return spec;
  const recollections = z.array(recollectionSchema).parse(row.recollections);
  return {
    ...spec,
    persona: personaSchema.parse(row.persona),
    returning: { name, visits: row.visits, recollections },
  };
}

/** Adds this walk to its walker's memory, which keeps only the latest visits. */
export async function saveRecollection(db: Database, events: readonly TraceEvent[]): Promise<void> {
  const { returning, persona } = startOf(events).spec;
  const { exit_reason, mood, valence, summary, error } = outcomeOf(events);
  if (!returning || error || FORGOTTEN.includes(exit_reason)) return;
  const said = eventsOf(events, "step").flatMap(({ outcome }) => outcome?.said ?? []);
  const recollection: Recollection = {
    summary: clip(singleLine(summary ?? ""), 300),
    mood,
    valence,
    said: said.slice(-KEPT.said).map((text) => clip(singleLine(text), 160)),
  };
  const kept = `$[last - ${KEPT.visits - 1} to last]`;
  await db
    .insertInto("returning_walkers")
    .values({
      name: returning.name,
      persona: JSON.stringify(persona),
      visits: 1,
      recollections: JSON.stringify([recollection]),
    })
    .onConflict((conflict) =>
      conflict.column("name").doUpdateSet({
        visits: sql`returning_walkers.visits + 1`,
        recollections: sql`jsonb_path_query_array(returning_walkers.recollections || excluded.recollections, ${kept}::jsonpath)`,
      }),
    )
    .execute();
}

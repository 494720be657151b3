import { UsageError } from "../../config/errors.js";
import { withLock } from "../../store/lock.js";
import type { Store } from "../../store/store.js";
import type { Database } from "../../store/tables.js";
import { storable } from "../../trace/text.js";
import type { StudyPlan } from "./plan.js";
import { type StudyDefinition, studyDefinitionSchema } from "./schema.js";

const ROWS_PER_INSERT = 500;
const CHANGES = [
  ["study", "the file, or the model, temperature or action limit that it leaves to config.yaml"],
  ["persona_config", "the persona config"],
  ["prompts", "the wording of the prompts (status_config, or voidwalk's own)"],
] as const satisfies [keyof StudyDefinition["hashes"], string][];

const toJson = (value: unknown) =>
  JSON.stringify(value, (_key, each: unknown) => (typeof each === "string" ? storable(each) : each));

/** Stores a new plan, or checks it against the one stored under its name. Returns the stored study's id. */
export function enrol(db: Database, plan: StudyPlan, file: string): Promise<string> {
  const { study_id, definition, walks } = plan;
  return db.transaction().execute(async (transaction) => {
    const row = await transaction
      .selectFrom("studies")
      .selectAll()
      .where("name", "=", definition.name)
      .executeTakeFirst();
    if (row) {
      const stored = studyDefinitionSchema.parse(row.definition);
      refuseChanges(stored, definition);
      await transaction
        .updateTable("studies")
        .set({ file, definition: toJson({ ...stored, budget: definition.budget }) })
        .where("study_id", "=", row.study_id)
        .execute();
      return row.study_id;
    }
    await transaction
      .insertInto("studies")
      .values({ study_id, name: definition.name, file, definition: toJson(definition) })
      .execute();
    const rows = walks.map((walk) => ({
      ...walk,
      study_id,
      cell: toJson(walk.cell),
      spec: toJson(walk.spec),
    }));
    for (let from = 0; from < rows.length; from += ROWS_PER_INSERT) {
      await transaction
        .insertInto("study_walks")
        .values(rows.slice(from, from + ROWS_PER_INSERT))
        .execute();
    }
    return study_id;
  });
}

function refuseChanges(stored: StudyDefinition, current: StudyDefinition): void {
  const change = CHANGES.find(([hash]) => stored.hashes[hash] !== current.hashes[hash]);
  if (!change) return;
  throw new UsageError(
    "study_changed",
    `Since the study ${stored.name} began, something has changed in ${change[1]}. Nothing was run. ` +
      "Undo the change to resume it, or give the study a new `name` to start afresh. Only `budget` may change.",
  );
}

export function withStudyLock<T>(
  store: Store,
  name: string,
  work: (lost: AbortSignal) => Promise<T>,
): Promise<T> {
  const problem = `Another process is running the study ${name}. Wait for it, or stop it and run this again.`;
  return withLock(
    store,
    { key: `voidwalk study ${name}`, busy: new UsageError("study_running", problem) },
    work,
  );
}

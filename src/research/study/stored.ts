import { statSync } from "node:fs";
import { z } from "zod";
import { UsageError } from "../../config/errors.js";
import { readYaml } from "../../config/read-yaml.js";
import { filledText } from "../../config/scalars.js";
import type { Row } from "../../store/read-session.js";
import type { Database } from "../../store/tables.js";
import { type Attempt, groupBy, readAttempts } from "./attempts.js";
import { type StudyDefinition, studyDefinitionSchema } from "./schema.js";

export interface StoredStudy {
  study_id: string;
  name: string;
  file: string;
  created_at: Date;
  definition: StudyDefinition;
}

/** Where a walk stands in the design. Every number counts from 1. */
export interface Slot {
  /** In the seeded running order. */
  position: number;
  /** A level for each factor. */
  cell: Record<string, string>;
  /** The persona's number in its cell. In a paired design it is the same persona in every cell. */
  replicate: number;
  /** The unit's number in its cell. In a paired design, units with one number are matched. */
  pair: number;
  /** What is independent: the group on a shared canvas, or else the persona with all its visits. Unique to a cell. */
  unit: string;
  visit: number;
}

export interface StudyWalk extends Slot {
  status: "done" | "failed" | "missing";
  /** The session that counts. Null unless the status is "done". */
  session_id: string | null;
  /** Friends of the session that counts. They belong to its unit. */
  friend_session_ids: string[];
  /** Attempts that ended in an error, whether or not a later one finished. */
  failed_attempts: number;
}

/** The walks of a unit in order, each with the attempts of the unit's latest take. */
export type UnitProgress = { walk: StudyWalk; attempts: Attempt[] }[];

const parsed = (row: Row<"studies">): StoredStudy => ({
  ...row,
  definition: studyDefinitionSchema.parse(row.definition),
});

/** The newest first. */
export async function listStudies(db: Database): Promise<StoredStudy[]> {
  return (await db.selectFrom("studies").selectAll().orderBy("created_at", "desc").execute()).map(parsed);
}

/** By name, by id or its first eight or more characters, or by the name that a study file holds. */
export async function findStudy(db: Database, fileOrNameOrId: string): Promise<StoredStudy> {
  const studies = await listStudies(db);
  const named = (name: string) => studies.find((study) => study.name === name);
  const study =
    named(fileOrNameOrId) ??
    studies.find(({ study_id }) => fileOrNameOrId.length >= 8 && study_id.startsWith(fileOrNameOrId)) ??
    named(nameIn(fileOrNameOrId));
  if (study) return study;
  const known = studies.length ? ` The stored ones are: ${studies.map(({ name }) => name).join(", ")}.` : "";
  throw new UsageError(
    "study_unknown",
    `No stored study matches ${JSON.stringify(fileOrNameOrId)}. Run it first with: voidwalk study run FILE.${known}`,
  );
}

function nameIn(file: string): string {
  if (!/\.ya?ml$/i.test(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return "";
  return readYaml(file, z.object({ name: filledText })).name;
}

/** Every planned walk, in running order. */
export async function studyWalks(db: Database, studyId: string): Promise<StudyWalk[]> {
  const units = await studyUnits(db, studyId);
  return units.flatMap((unit) => unit.map(({ walk }) => walk)).sort((a, b) => a.position - b.position);
}

export async function studyUnits(db: Database, studyId: string): Promise<UnitProgress[]> {
  const { definition } = parsed(
    await db.selectFrom("studies").selectAll().where("study_id", "=", studyId).executeTakeFirstOrThrow(),
  );
  const slots = await db
    .selectFrom("study_walks")
    .select(["position", "cell", "replicate", "pair", "unit", "visit"])
    .where("study_id", "=", studyId)
    .orderBy("position")
    .execute();
  const attempts = groupBy(await readAttempts(db, studyId, definition), ({ position }) => position);
  return [...groupBy(slots, ({ unit }) => unit).values()].map((unit) =>
    progressOf(unit, ({ position }) => attempts.get(position) ?? [], definition.isolation === "shared"),
  );
}

function progressOf(slots: Slot[], attemptsAt: (slot: Slot) => Attempt[], isShared: boolean): UnitProgress {
  const latest = slots
    .flatMap(attemptsAt)
    .map(({ take }) => take)
    .sort()
    .at(-1);
  const current = (slot: Slot) => attemptsAt(slot).filter(({ take }) => take === latest);
  const endOf = (slot: Slot) =>
    current(slot).find(({ verdict }) => verdict === "done") ??
    current(slot).find(({ verdict }) => verdict === "failed");
  // What follows a gap saw another canvas, or remembers other visits, than planned. A group counts whole or not at all.
  const gap = slots.findIndex((slot) => !endOf(slot));
  const sound = gap === -1 ? slots.length : isShared ? 0 : gap;

  return slots.map((slot, index) => {
    const end = index < sound ? endOf(slot) : undefined;
    const counted = end?.verdict === "done" ? end : undefined;
    const walk: StudyWalk = {
      ...slot,
      status: counted ? "done" : end ? "failed" : "missing",
      session_id: counted?.session_id ?? null,
      friend_session_ids: counted?.friends ?? [],
      failed_attempts: attemptsAt(slot).filter(({ verdict }) => verdict === "failed").length,
    };
    return { walk, attempts: current(slot) };
  });
}

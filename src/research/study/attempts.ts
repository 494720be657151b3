import { sql } from "kysely";
import type { Database } from "../../store/tables.js";
import type { StudyDefinition } from "./schema.js";

const CUT_SHORT = ["interrupted", "crashed", "cost limit", "token limit"];

/** One session that tried a planned walk. */
export interface Attempt {
  session_id: string;
  position: number;
  /** When its unit was last begun afresh. Only the latest take of a unit counts. */
  take: string;
  verdict: "done" | "failed" | "cut";
  /** A returning walker has it in its memory, even if the verdict is "cut". */
  isRemembered: boolean;
  friends: string[];
}

interface SessionRow {
  session_id: string;
  parent_session_id: string | null;
  position: number;
  take: string;
  exit_reason: string;
  error: string | null;
  total_invited: number;
  questionnaires: number;
}

/** A study's attempts, in the order they were stored. */
export async function readAttempts(
  db: Database,
  studyId: string,
  { questionnaires }: Pick<StudyDefinition, "questionnaires">,
): Promise<Attempt[]> {
  // A fork copies its walk's spec, and is no part of the study.
  const { rows } = await sql<SessionRow>`
    select s.session_id, parent_session_id, exit_reason, error, total_invited,
      (spec -> 'labels' ->> 'study_walk')::integer as position, spec -> 'labels' ->> 'study_take' as take,
      (select count(*) from results r where r.session_id = s.session_id and kind = 'questionnaire') as questionnaires
    from sessions s
    where spec -> 'labels' ->> 'study_id' = ${studyId} and spec -> 'run' ->> 'command' = 'study'
    order by created_at, session_id`.execute(db);
  const asked = questionnaires.flatMap(({ when }) => when).length;
  const byInviter = groupBy(rows, (row) => row.parent_session_id);
  const wasCut = ({ exit_reason }: SessionRow) => CUT_SHORT.includes(exit_reason);

  return (byInviter.get(null) ?? []).map((row) => {
    const friends = byInviter.get(row.session_id) ?? [];
    // A stop that comes after the walker has left changes no exit reason, and shows only in what is missing.
    const isWhole =
      row.questionnaires >= asked && friends.length >= row.total_invited && !friends.some(wasCut);
    const isRemembered = !wasCut(row) && row.error === null;
    const hasFailed = !wasCut(row) && row.error !== null;
    return {
      session_id: row.session_id,
      position: row.position,
      take: row.take,
      verdict: hasFailed ? "failed" : isRemembered && isWhole ? "done" : "cut",
      isRemembered,
      friends: friends.map(({ session_id }) => session_id),
    };
  });
}

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

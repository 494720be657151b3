import type { Database } from "../../store/tables.js";
import { analyse } from "../statistics/analyse.js";
import { cellKey } from "../statistics/design.js";
import type { Analysis, Cell } from "../statistics/types.js";
import { groupBy } from "../study/attempts.js";
import { type StoredStudy, type StudyWalk, studyWalks } from "../study/stored.js";
import { type Measure, measuresFor } from "./measures.js";
import { readTraces, type WalkTrace } from "./read-traces.js";

/** A planned walk, or a friend's, which takes its inviter's place in the design. */
export interface MeasuredWalk extends Omit<StudyWalk, "friend_session_ids"> {
  is_friend: boolean;
  /** Only a finished walk has one. */
  trace: WalkTrace | undefined;
  /** By the measure's column. */
  values: Record<string, number | null>;
}

export type FinishedWalk = MeasuredWalk & { trace: WalkTrace };

export interface Progress {
  planned: number;
  finished: number;
  failed: number;
  missing: number;
  /** Errors, those of walks that a later attempt finished included. */
  failed_attempts: number;
  /** Independent units with a finished walk. Units matched across the cells of a paired design count once. */
  units: number;
}

export interface CellResults extends Progress {
  cell: Cell;
  label: string;
  friends: number;
  /** The finished ones, friends included. */
  walks: FinishedWalk[];
}

export interface StudyResults {
  study: StoredStudy;
  measures: Measure[];
  /** Those that the study lists, in the order of `analysis.outcomes`. */
  tested: Measure[];
  walks: MeasuredWalk[];
  progress: Progress;
  cells: CellResults[];
  analysis: Analysis;
}

export function isFinished(walk: MeasuredWalk): walk is FinishedWalk {
  return walk.trace !== undefined;
}

export function progressOf(planned: readonly StudyWalk[], paired: boolean): Progress {
  const having = (wanted: StudyWalk["status"]) => planned.filter(({ status }) => status === wanted);
  return {
    planned: planned.length,
    finished: having("done").length,
    failed: having("failed").length,
    missing: having("missing").length,
    failed_attempts: planned.reduce((total, walk) => total + walk.failed_attempts, 0),
    units: new Set(having("done").map(({ unit, pair }) => (paired ? pair : unit))).size,
  };
}

/** Measures every finished walk of a study, and analyses the outcomes it lists. */
export async function readResults(db: Database, study: StoredStudy): Promise<StudyResults> {
  const { factors, paired, questionnaires, outcomes } = study.definition;
  const planned = await studyWalks(db, study.study_id);
  const measures = measuresFor(questionnaires);
  const walks = await measureWalks(db, planned, measures);
  const finished = walks.filter(isFinished);

  const tested = [...new Set(outcomes)]
    .flatMap((name) => measures.filter(({ listedAs }) => listedAs === name))
    .filter(
      ({ listedAs, column }) => listedAs !== "exit_reason" || finished.some(({ values }) => values[column]),
    );
  const observations = finished.map(({ cell, unit, pair, values }) => ({
    cell,
    unit,
    pair: String(pair),
    values: Object.fromEntries(tested.map(({ name, column }) => [name, values[column] ?? null])),
  }));
  const analysis = analyse({ factors, paired, observations, outcomes: tested });

  const plannedIn = groupBy(planned, ({ cell }) => cellKey(factors, cell));
  const finishedIn = groupBy(finished, ({ cell }) => cellKey(factors, cell));
  const cells = study.definition.cells.map(({ levels: cell }) => {
    const own = finishedIn.get(cellKey(factors, cell)) ?? [];
    return {
      cell,
      label: cellName(study, cell),
      ...progressOf(plannedIn.get(cellKey(factors, cell)) ?? [], paired),
      friends: own.filter(({ is_friend }) => is_friend).length,
      walks: own,
    };
  });
  return { study, measures, tested, walks, progress: progressOf(planned, paired), cells, analysis };
}

/** In the factors' order, which a cell loses in the database. */
export function cellName({ definition }: StoredStudy, cell: Cell): string {
  return definition.factors.map(({ name }) => cell[name]).join(" · ") || "all walks";
}

async function measureWalks(db: Database, planned: readonly StudyWalk[], measures: readonly Measure[]) {
  const ids = planned.flatMap(({ session_id, friend_session_ids }) =>
    session_id ? [session_id, ...friend_session_ids] : [],
  );
  const traces = new Map((await readTraces(db, ids)).map((trace) => [trace.session.session_id, trace]));
  return planned.flatMap(({ friend_session_ids, ...slot }) =>
    [slot.session_id, ...friend_session_ids].map((session_id, index): MeasuredWalk => {
      const stored = traces.get(session_id ?? "");
      const trace = stored?.session.error === null ? stored : undefined;
      const values = Object.fromEntries(measures.map(({ column, of }) => [column, trace ? of(trace) : null]));
      if (index === 0) return { ...slot, is_friend: false, trace, values };
      const [status, failed_attempts] = trace ? (["done", 0] as const) : (["failed", 1] as const);
      return { ...slot, session_id, status, failed_attempts, is_friend: true, trace, values };
    }),
  );
}

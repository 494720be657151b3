import { z } from "zod";
import { progressOf, readResults, type StudyResults } from "../../../src/research/outcomes/study-results.js";
import { summaryOf } from "../../../src/research/report/summary.js";
import { findStudy, listStudies, type StoredStudy, studyWalks } from "../../../src/research/study/stored.js";
import type { StudyDetail, StudyRow } from "../../api.js";
import { parseParameters } from "../parameters.js";
import type { Query } from "./query.js";

// Without a dot, a request can never name a study file for findStudy to open.
const idSchema = z.object({ id: z.string().regex(/^[\w-]+$/, "must be a study's name or id") });

function headOf({ study_id, name, created_at, definition }: StoredStudy) {
  return {
    study_id,
    name,
    question: definition.question,
    created_at: created_at.toISOString(),
    factors: definition.factors.map((factor) => factor.name),
    models: [...new Set(definition.cells.map(({ model }) => model))],
  };
}

export const studyList: Query<StudyRow[]> = async (db) => {
  const rows: StudyRow[] = [];
  for (const study of await listStudies(db)) {
    rows.push({
      ...headOf(study),
      progress: progressOf(await studyWalks(db, study.study_id), study.definition.paired),
    });
  }
  return rows;
};

export const studyResults: Query<StudyResults> = async (db, { parameters }) =>
  readResults(db, await findStudy(db, parseParameters(idSchema, parameters).id));

export const studyDetail: Query<StudyDetail> = async (db, request) => {
  const results = await studyResults(db, request);
  const summary = summaryOf(results);
  const sessionsIn = (index: number) =>
    (results.cells[index]?.walks ?? []).map(({ trace: { session } }) => ({
      session_id: session.session_id,
      name: session.name,
    }));
  return {
    ...headOf(results.study),
    ...summary,
    cells: summary.cells.map((cell, index) => ({ ...cell, sessions: sessionsIn(index) })),
  };
};

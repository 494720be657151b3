import { VoidwalkError } from "../../config/errors.js";
import { inRun, listFindings } from "../../store/findings/list.js";
import type { Database } from "../../store/tables.js";
import type { Outline } from "./assignment.js";
import { readWalk, type StoredWalk, tokenUsage } from "./read-walk.js";
import { mean, rounded, weightedMean } from "./scores.js";

export type Evaluation = Awaited<ReturnType<typeof readEvaluation>>;
/** What report.json holds: hafermilch's shape, with `site_findings` and each persona's `walks` added. */
export type Report = Evaluation["report"];
export type PersonaReport = Report["persona_reports"][number];

type OutlinedPersona = Outline["personas"][number];

/** An evaluation as far as its walks are stored, with the screenshots by the paths that the report names. */
export async function readEvaluation(db: Database, runId: string) {
  const sessions = await db.selectFrom("sessions").select("session_id").where("run_id", "=", runId).execute();
  const walks: StoredWalk[] = [];
  for (const { session_id } of sessions) walks.push(await readWalk(db, session_id));
  const plan = walks[0]?.plan;
  if (!plan) {
    throw new VoidwalkError(
      "evaluation_empty",
      `No walk of the run ${runId} is stored, so there is nothing to report. Run the plan again.`,
    );
  }
  const persona_reports = plan.personas.map((persona, index) =>
    personaReport(
      persona,
      plan,
      walks.filter(({ persona_index }) => persona_index === index),
    ),
  );
  const report = {
    run_id: runId,
    plan_name: plan.name,
    description: plan.description,
    target_url: plan.target_url,
    overall_score: rounded(mean(persona_reports.map(({ overall_score }) => overall_score))),
    persona_reports,
    site_findings: await listFindings(db, inRun(runId)),
    total_usage: tokenUsage(walks.map(({ session }) => session)),
    generated_at: new Date().toISOString(),
  };
  return { report, screenshots: new Map(walks.flatMap(({ screenshots }) => [...screenshots])) };
}

function personaReport(persona: OutlinedPersona, plan: Outline, walks: readonly StoredWalk[]) {
  const tasks = plan.tasks.map((task_name, index) => ({
    task_name,
    walk: walks.find(({ task_index }) => task_index === index),
  }));
  const byTask = (textOf: (walk: StoredWalk) => string | undefined) =>
    tasks
      .flatMap(({ task_name, walk }) => {
        const text = walk && textOf(walk);
        return text ? [tasks.length > 1 ? `${task_name}: ${text}` : text] : [];
      })
      .join("\n");
  const dimensions = persona.dimensions.map(({ name, weight }, index) => ({
    dimension: name,
    weight,
    score: mean(walks.map(({ verdict }) => verdict?.scores[index]?.score ?? null)),
    rationale: byTask(({ verdict }) => verdict?.scores[index]?.rationale),
  }));
  return {
    persona_name: persona.id,
    persona_display_name: persona.name,
    target_url: plan.target_url,
    model: walks[0]?.session.model ?? null,
    overall_score: rounded(weightedMean(dimensions)),
    summary: byTask(({ verdict }) => verdict?.summary),
    recommendations: [...new Set(tasks.flatMap(({ walk }) => walk?.verdict?.recommendations ?? []))],
    dimension_scores: dimensions.map((dimension) => ({ ...dimension, score: rounded(dimension.score) })),
    walks: tasks.map(({ task_name, walk }) => walkReport(task_name, persona, walk)),
    findings: tasks.flatMap(({ task_name, walk }) =>
      walk ? walk.steps.map((step) => ({ task_name, session_id: walk.session.session_id, ...step })) : [],
    ),
    total_usage: tokenUsage(walks.map(({ session }) => session)),
  };
}

function walkReport(task_name: string, { dimensions }: OutlinedPersona, walk: StoredWalk | undefined) {
  const scores = dimensions.map(({ weight }, index) => ({
    weight,
    score: walk?.verdict?.scores[index]?.score ?? null,
  }));
  const score = rounded(weightedMean(scores));
  return {
    task_name,
    session_id: walk?.session.session_id ?? null,
    exit_reason: walk?.session.exit_reason ?? null,
    score,
    missing_because: score === null ? whyMissing(walk) : null,
    scoring_usage: walk?.scoring_usage ?? tokenUsage([]),
    total_usage: tokenUsage(walk ? [walk.session] : []),
  };
}

function whyMissing(walk: StoredWalk | undefined): string {
  if (!walk) return "The walk did not start, or is not stored.";
  if (walk.verdict) return "The persona scored no dimension.";
  return walk.session.error ?? `The walk ended before it was scored: ${walk.session.exit_reason}.`;
}

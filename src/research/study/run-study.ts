import { messageOf, UsageError } from "../../config/errors.js";
import { VERSION } from "../../config/package.js";
import type { Dispatcher } from "../../run/dispatch.js";
import type { WalkResult } from "../../run/perform-walk.js";
import type { RuntimeOptions } from "../../run/runtime.js";
import { recoverJournals } from "../../store/recover.js";
import type { Database } from "../../store/tables.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { StudyBudget, spentOn } from "./budget.js";
import { enrol, withStudyLock } from "./enrol.js";
import { missingSpecs } from "./missing.js";
import type { StudyPlan } from "./plan.js";
import { findStudy, type StoredStudy, studyWalks } from "./stored.js";

export interface StudyRun {
  study_id: string;
  name: string;
  run_id: string;
  /** Of the whole study, earlier runs included. */
  walks: { planned: number; done: number; failed: number; missing: number };
  /** Why the study stopped early, unless it was interrupted. */
  stopped: string | null;
  /** Those of this run alone. */
  sessions: WalkResult[];
}

/** Stores the plan if it is new, and runs what it still lacks. */
export function runStudy(
  runtime: RuntimeOptions & Dispatcher,
  plan: StudyPlan,
  { file, retryFailed = false }: { file: string; retryFailed?: boolean },
): Promise<StudyRun> {
  const { store, settings, notify } = runtime;
  const { db } = store;
  return withStudyLock(store, plan.definition.name, async (lockLost) => {
    // The last holder of the lock may have died since the store was opened.
    await recoverJournals(db, settings.home, notify);
    const study = await findStudy(db, await enrol(db, plan, file));
    const { study_id, name, definition } = study;
    await refuseWhileQueued(db, study);
    const specs = await missingSpecs(db, study, settings.config, retryFailed);
    notify(`Study ${name}: ${specs.length} of ${plan.walks.length} walks to run (seed ${definition.seed}).`);
    if (specs.length > 0 && definition.versions.voidwalk !== VERSION)
      notify(`The study began under voidwalk ${definition.versions.voidwalk}, and goes on under ${VERSION}.`);

    const { sessions, stopped } = await runStudyWalks(runtime, study, specs, lockLost);
    const walks = await studyWalks(db, study_id);
    const count = (wanted: string) => walks.filter(({ status }) => status === wanted).length;
    return {
      study_id,
      name,
      run_id: study_id,
      walks: {
        planned: walks.length,
        done: count("done"),
        failed: count("failed"),
        missing: count("missing"),
      },
      stopped: lockLost.aborted ? "The connection that held the study's lock broke. Run it again." : stopped,
      sessions,
    };
  });
}

/** Queued walks are not stored yet, so they would be taken for missing and run twice. */
async function refuseWhileQueued(db: Database, { study_id, name }: StoredStudy): Promise<void> {
  const queued = db
    .selectFrom("queued_walks")
    .select("state")
    .where("run_id", "=", study_id)
    .where("state", "in", ["waiting", "running"]);
  if (!(await queued.executeTakeFirst())) return;
  const remedy = `Let a worker finish them, or run: voidwalk cancel ${study_id.slice(0, 8)}`;
  throw new UsageError("study_queued", `Walks of ${name} are still on the queue. ${remedy}`);
}

/** Sends specs off, within what is left of the study's budget. */
async function runStudyWalks(
  { store, settings: { config }, send }: RuntimeOptions & Dispatcher,
  { study_id, definition }: StoredStudy,
  specs: readonly WalkSpec[],
  lockLost: AbortSignal,
): Promise<Pick<StudyRun, "sessions" | "stopped">> {
  if (specs.length === 0) return { sessions: [], stopped: null };
  const spent = await spentOn(store.db, study_id);
  const budget = new StudyBudget(definition.budget, spent);
  try {
    budget.check();
  } catch (error) {
    return { sessions: [], stopped: messageOf(error) };
  }
  const sessions = await send(specs, true, {
    config: {
      ...config,
      // There is room for every friend, so that no invite is refused for coming late.
      walkers_config: {
        ...config.walkers_config,
        total_walkers_limit: specs.length * (1 + definition.friends),
      },
      budget_config: {
        ...config.budget_config,
        run_cost_limit: definition.budget.cost_usd - spent.cost_usd,
        run_token_limit: definition.budget.tokens - spent.tokens,
      },
    },
    budget,
    signal: AbortSignal.any([lockLost, budget.spent]),
  });
  return { sessions, stopped: budget.spent.aborted ? messageOf(budget.spent.reason) : null };
}

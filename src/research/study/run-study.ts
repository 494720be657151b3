import { messageOf } from "../../config/errors.js";
import { VERSION } from "../../config/package.js";
import type { WalkResult } from "../../run/perform-walk.js";
import type { Runtime } from "../../run/runtime.js";
import { runWalks } from "../../run/scheduler.js";
import { recoverJournals } from "../../store/recover.js";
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
  runtime: Runtime,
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
    const specs = await missingSpecs(db, study, settings.config, retryFailed);
    notify(`Study ${name}: ${specs.length} of ${plan.walks.length} walks to run (seed ${definition.seed}).`);
    if (specs.length > 0 && definition.versions.voidwalk !== VERSION)
      notify(`The study began under voidwalk ${definition.versions.voidwalk}, and goes on under ${VERSION}.`);

    const signal = AbortSignal.any([runtime.signal, lockLost]);
    const { sessions, stopped } = await runStudyWalks({ ...runtime, signal }, study, specs);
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

/** Runs specs in this process, within what is left of the study's budget. */
export async function runStudyWalks(
  runtime: Runtime,
  { study_id, definition }: StoredStudy,
  specs: readonly WalkSpec[],
): Promise<Pick<StudyRun, "sessions" | "stopped">> {
  if (specs.length === 0) return { sessions: [], stopped: null };
  const budget = new StudyBudget(definition.budget, await spentOn(runtime.store.db, study_id));
  try {
    budget.check();
  } catch (error) {
    return { sessions: [], stopped: messageOf(error) };
  }
  const { settings } = runtime;
  // There is room for every friend, so that no invite is refused for coming late.
  const total_walkers_limit = specs.length * (1 + definition.friends);
  const walkers_config = { ...settings.config.walkers_config, total_walkers_limit };
  const sessions = await runWalks(
    {
      ...runtime,
      settings: { ...settings, config: { ...settings.config, walkers_config } },
      budget,
      signal: AbortSignal.any([runtime.signal, budget.spent]),
    },
    specs,
    true,
  );
  return { sessions, stopped: budget.spent.aborted ? messageOf(budget.spent.reason) : null };
}

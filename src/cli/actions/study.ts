import { resolve } from "node:path";
import { EXIT_CODES, messageOf } from "../../config/errors.js";
import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { loadPersonaConfig } from "../../persona/persona-config.js";
import { planStudy } from "../../research/study/plan.js";
import { cautionsFor, describePreview, previewOf } from "../../research/study/preview.js";
import { readStudy } from "../../research/study/read-study.js";
import type { StudyRun } from "../../research/study/run-study.js";
import type { QueueFlags } from "../../run/dispatch.js";
import type { Database } from "../../store/tables.js";
import { notify, printResult, programHint, QUEUED_HINT, type ReporterName } from "../output.js";

interface StudyFlags extends SettingFlags, QueueFlags {
  dryRun?: boolean;
  retryFailed?: boolean;
  reporter: ReporterName;
}

export async function studyRun(file: string, flags: StudyFlags): Promise<void> {
  const settings = loadSettings(flags);
  const personas = loadPersonaConfig(settings.personaConfigFile);
  const plan = planStudy(readStudy(file, personas), settings.config, personas);
  if (flags.dryRun) {
    const preview = previewOf(plan);
    return printResult(flags.reporter, preview, () => describePreview(preview));
  }

  for (const caution of cautionsFor(plan)) notify(caution);
  // A dry run is spared loading the graph and the browser.
  const [{ walking }, { withDispatcher }, { runStudy }] = await Promise.all([
    import("../walking.js"),
    import("../../run/dispatch.js"),
    import("../../research/study/run-study.js"),
  ]);
  const models = plan.walks.map(({ spec }) => spec.model);
  const { analysis, ...result } = await walking(settings, flags.reporter, (options) =>
    withDispatcher(options, flags, models, async (dispatcher) => {
      const runtime = { ...options, ...dispatcher };
      const run = await runStudy(runtime, plan, { file: resolve(file), retryFailed: flags.retryFailed });
      const isShown = flags.reporter === "list" && run.walks.missing === 0 && run.walks.done > 0;
      return { ...run, analysis: isShown ? await analysisOf(runtime.store.db, run.study_id) : null };
    }),
  );
  if (flags.queue && !flags.wait && result.walks.missing > 0 && !result.stopped)
    return printResult(flags.reporter, result, () => QUEUED_HINT);
  if (result.walks.done < result.walks.planned) process.exitCode ||= EXIT_CODES.runtime;
  printResult(flags.reporter, result, () => `\n${[analysis, describe(result)].filter(Boolean).join("\n\n")}`);
}

/** An analysis that fails must not hide that the walks are done and stored. */
async function analysisOf(db: Database, studyId: string): Promise<string> {
  try {
    return await (await import("./study-report.js")).describeAnalysis(db, studyId);
  } catch (error) {
    process.exitCode ||= EXIT_CODES.runtime;
    return `The analysis failed: ${messageOf(error)}`;
  }
}

function describe({
  name,
  run_id,
  walks: { planned, done, failed, missing },
  stopped,
  sessions,
}: StudyRun): string {
  const error = sessions.find((session) => session.error)?.error;
  const isCapped = sessions.some(({ exit_reason }) => ["cost limit", "token limit"].includes(exit_reason));
  const resume = isCapped
    ? "Walks that reach their own cap do not count. Raise walk_cost_limit or walk_token_limit in budget_config, and run it again."
    : "Run the same command again to resume.";
  return [
    `${name} (run ${run_id.slice(0, 8)}): ${done} of ${planned} walks done, ${failed} failed, ${missing} missing.`,
    missing > 0 && (stopped ?? resume),
    error && `The first error: ${error}`,
    failed > 0 && "Add --retry-failed to run the failed walks again.",
    done > 0 && `Write the report and the data with: ${programHint(`study report ${name}`)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

import { join, resolve } from "node:path";
import { resolveCredentials } from "../../config/credentials.js";
import { EXIT_CODES, UsageError } from "../../config/errors.js";
import { mayWrite } from "../../config/hosts.js";
import { modelLabel } from "../../config/model-spec.js";
import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { listAuthoredPersonas } from "../../persona/authored/library.js";
import { type Report, readEvaluation } from "../../qa/evaluate/evaluation.js";
import { type EvaluationOverrides, planEvaluation } from "../../qa/evaluate/plan-evaluation.js";
import { movedPlan, readPlan } from "../../qa/evaluate/plan-file.js";
import { headline, OVERVIEW_HEADER, overviewRows } from "../../qa/evaluate/report-wording.js";
import { prepareFolder, writeReports } from "../../qa/evaluate/write-reports.js";
import { requireModels } from "../../qa/opinion/casting.js";
import { type QueueFlags, withDispatcher } from "../../run/dispatch.js";
import { fitted, table } from "../../run/reporters/terminal-text.js";
import type { Database } from "../../store/tables.js";
import type { Severity } from "../../trace/finding.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { conclusionOf } from "../fail-on.js";
import { notify, printResult, type ReporterName } from "../output.js";
import { walking } from "../walking.js";

interface EvaluateFlags extends SettingFlags, EvaluationOverrides, QueueFlags {
  personasDir?: string;
  dryRun?: true;
  out?: string;
  failOn?: Severity;
  reporter: ReporterName;
}

export async function evaluate(file: string, flags: EvaluateFlags): Promise<void> {
  const loaded = loadSettings(flags);
  const library = listAuthoredPersonas({ env: loaded.env, personasDir: flags.personasDir });
  const written = readPlan(file, loaded.env);
  const { root_url } = loaded.config;
  const plan = flags.url && root_url ? movedPlan(written, root_url) : written;
  const { run, specs, secrets } = planEvaluation(loaded, plan, library, flags);
  noteReadOnly(specs);
  if (flags.dryRun) return listWalks(specs, flags.reporter);

  requireModels(specs);
  const settings = { ...loaded, env: secrets.addTo(loaded.env) };
  if (flags.queue && secrets.places.length > 0) {
    const problem = `Secrets are never queued, and these hold one: ${secrets.places.join(", ")}.`;
    throw new UsageError(
      "secret_literal",
      `${problem} Write each as \${VARIABLE}, and set that on the workers.`,
    );
  }
  if (!flags.queue) for (const { credentials } of specs) resolveCredentials(credentials, settings.env);
  const folder = resolve(flags.out ?? join(settings.home, "exports", `evaluation-${run.run_id.slice(0, 8)}`));
  prepareFolder(folder);

  const models = specs.map(({ model }) => model);
  const { text, is_complete, ...result } = await walking(settings, flags.reporter, (options) =>
    // The reports need the scores, so a queued evaluation always waits.
    withDispatcher(options, { queue: flags.queue, wait: true }, models, async ({ store, send }) => {
      options.notify(`Starting ${specs.length} walk${specs.length === 1 ? "" : "s"}.`);
      const sessions = await send(specs, true);
      return {
        run_id: run.run_id,
        sessions,
        ...(await reportOn(store.db, run.run_id, folder, flags.failOn)),
      };
    }),
  );
  if (!is_complete) process.exitCode ||= EXIT_CODES.runtime;
  if (result.gate_failed) process.exitCode ||= EXIT_CODES.gateFailed;
  printResult(flags.reporter, result, () => `\n${text}`);
}

/** Needs only the database, wherever the walks ran. */
async function reportOn(db: Database, runId: string, folder: string, failOn: Severity | undefined) {
  const evaluation = await readEvaluation(db, runId);
  const { report } = evaluation;
  const files = writeReports(evaluation, folder);
  const { text: findingsText, ...findings } = conclusionOf(report.site_findings, runId, failOn);
  const missing = missingScores(report);
  const overview = table(OVERVIEW_HEADER, overviewRows(report));
  const text = [overview, [headline(report), ...missing].join("\n"), findingsText, files.join("\n")].join(
    "\n\n",
  );
  return { report, files, ...findings, text, is_complete: missing.length === 0 };
}

function missingScores({ persona_reports }: Report): string[] {
  return persona_reports.flatMap(({ persona_name, walks }) =>
    walks.flatMap(({ task_name, missing_because }) =>
      missing_because ? [fitted(`No score from ${persona_name} for ${task_name}. ${missing_because}`)] : [],
    ),
  );
}

function noteReadOnly(specs: readonly WalkSpec[]): void {
  const readOnly = specs.filter(({ url, writable_hosts }) => !mayWrite(url, writable_hosts));
  for (const host of new Set(readOnly.map(({ url }) => new URL(url).host))) {
    notify(`Read-only: personas will not log in or submit. If ${host} is yours, add it to writable_hosts.`);
  }
}

function listWalks(specs: readonly WalkSpec[], reporter: ReporterName): void {
  const walks = specs.map(({ labels, model, device, goals, limits, url }) => ({
    persona: labels.persona ?? "",
    task: labels.task ?? "",
    model: modelLabel(model),
    device,
    steps: goals.length,
    max_actions: limits.actions,
    url,
  }));
  if (walks.some(({ model }) => model === "offline")) {
    notify("The offline rules cannot score. To run this plan, pass --model PROVIDER:NAME.");
  }
  const header = ["Persona", "Task", "Model", "Device", "Steps", "Max actions", "Start"];
  printResult(
    reporter,
    { run_id: null, sessions: [], walks },
    () =>
      `${table(header, walks.map(Object.values), 60)}\n\nThe plan is valid. Walks: ${walks.length}. None was started.`,
  );
}

import { parseSetting } from "../../config/environment.js";
import { EXIT_CODES, messageOf, UsageError } from "../../config/errors.js";
import { wholeNumber, yesNo } from "../../config/scalars.js";
import { loadSettings, type SettingFlags, type Settings } from "../../config/settings.js";
import type { QueueFlags } from "../../run/dispatch.js";
import { type RunResult, runRandomWalkers } from "../../run/random-run.js";
import { summariseWalks } from "../../run/reporters/summary.js";
import { withStore } from "../../store/store.js";
import type { Severity } from "../../trace/finding.js";
import type { TraceListener } from "../../trace/trace.js";
import { concludeFindings, type FindingsConclusion } from "../fail-on.js";
import { commandHint, notify, printResult, QUEUED_HINT, type ReporterName } from "../output.js";
import { walking } from "../walking.js";

interface RunFlags extends SettingFlags, QueueFlags {
  walkers: string;
  parallel?: string | true;
  seed?: string;
  returning?: string;
  failOn?: Severity;
  reporter: ReporterName;
}

export async function run(flags: RunFlags): Promise<void> {
  if (flags.queue && flags.failOn && !flags.wait)
    throw new UsageError("wait_missing", "--fail-on needs the results. Add --wait.");
  const settings = loadSettings(flags);
  const count = parseSetting("-n", flags.walkers, wholeNumber(1)) ?? 1;
  const parallel = parseSetting("--parallel", flags.parallel, yesNo) ?? false;
  if (settings.config.llm_config.model_type === "offline") {
    const how = commandHint("run-walkers model=ollama:llama3.2", "run --model ollama:llama3.2");
    notify(`The mind is offline: seeded rules, no LLM. For a real model: ${how}`);
  }
  let hasFindings = flags.wait === true;
  const result = await walking(settings, flags.reporter, (options) => {
    const onEvent: TraceListener = (event) => {
      hasFindings ||= event.event === "finding";
      options.onEvent(event);
    };
    return runRandomWalkers({
      ...options,
      onEvent,
      count,
      parallel,
      seed: flags.seed,
      returning: flags.returning,
      queue: flags.queue,
      wait: flags.wait,
    });
  });
  // Reading them starts the embedded database again, which a run without findings is spared.
  const conclusion = hasFindings ? await readFindings(settings, result, flags.failOn) : undefined;
  if (conclusion?.gate_failed) process.exitCode ||= EXIT_CODES.gateFailed;
  printResult(flags.reporter, { ...result, findings: conclusion?.findings ?? [] }, () => {
    if (flags.queue && !flags.wait) return QUEUED_HINT;
    const walks = summariseWalks(result.sessions, process.stdout.columns || undefined);
    return `\n${[walks, conclusion?.text, nextSteps(result)].filter(Boolean).join("\n\n")}`;
  });
}

/** A database that has gone must not cost the summary of the walks, nor let a gate pass. */
async function readFindings(
  settings: Settings,
  { run_id }: RunResult,
  failOn?: Severity,
): Promise<FindingsConclusion | undefined> {
  try {
    return await withStore(settings, notify, ({ db }) => concludeFindings(db, run_id, failOn));
  } catch (error) {
    notify(`The findings could not be read: ${messageOf(error)}`);
    process.exitCode ||= EXIT_CODES.runtime;
    return undefined;
  }
}

function nextSteps({ sessions }: RunResult): string {
  const [busiest] = sessions.filter(({ stored }) => stored).sort((a, b) => b.total_actions - a.total_actions);
  const id = busiest?.session_id.slice(0, 8);
  if (process.env.VOIDWALK_VIA === "docker") {
    const exporting = id
      ? `\nExport a walk: docker compose run --rm -T walker report ${id} --out - > walk.zip`
      : "";
    return `See the walks: make docker-up, then make docker-logs-dashboard for the address.${exporting}`;
  }
  const steps = [
    ...(id ? [["Export a walk", commandHint(`report session_id=${id}`, `report ${id}`)]] : []),
    ["See the walks", commandHint("dashboard", "dashboard")],
    ["Watch a walker", commandHint("run-walkers headed=true", "run --headed")],
    [
      "Walk your own site",
      commandHint("run-walkers site=web url=localhost:3000", "run --site web --url localhost:3000"),
    ],
  ];
  return ["Try next:", ...steps.map(([what = "", how]) => `  ${what.padEnd(20)}${how}`)].join("\n");
}

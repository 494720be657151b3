import { parseSetting } from "../../config/environment.js";
import { EXIT_CODES, UsageError } from "../../config/errors.js";
import { wholeNumber } from "../../config/scalars.js";
import { loadSettings, type SettingFlags, type Settings } from "../../config/settings.js";
import { planFork } from "../../research/replay/fork.js";
import { Recording } from "../../research/replay/recording.js";
import { type ReplayResult, replay } from "../../research/replay/replay.js";
import { summariseWalks } from "../../run/reporters/summary.js";
import { withRuntime } from "../../run/runtime.js";
import { runWalks } from "../../run/scheduler.js";
import { withStore } from "../../store/store.js";
import { notify, printResult, type ReporterName } from "../output.js";
import { walking } from "../walking.js";

interface ReplayFlags extends SettingFlags {
  forkAt?: string;
  mood?: string;
  reporter: ReporterName;
}

export async function replaySession(session: string, flags: ReplayFlags): Promise<void> {
  const settings = loadSettings(flags);
  const step = parseSetting("--fork-at", flags.forkAt, wholeNumber(0));
  if (step === undefined && (flags.model ?? flags.mood ?? flags.url ?? flags.maxActions)) {
    throw new UsageError(
      "fork_step",
      "--model, --mood, --url and --max-actions change a fork. Add --fork-at STEP.",
    );
  }
  const recording = await withStore(settings, notify, ({ db }) => Recording.read(db, session));
  if (step !== undefined) return fork(recording, step, settings, flags);
  const result = await replay(recording);
  if (!result.reproduced) process.exitCode = EXIT_CODES.gateFailed;
  printResult(flags.reporter, result, () => describe(result));
}

async function fork(
  recording: Recording,
  step: number,
  settings: Settings,
  flags: ReplayFlags,
): Promise<void> {
  const { config } = settings;
  const spec = planFork(recording, {
    step,
    model: flags.model ? config.llm_config : recording.spec.model,
    mood: flags.mood,
    url: flags.url && config.root_url,
    writableHosts: config.writable_hosts,
    maxActions: flags.maxActions ? config.walkers_config.action_limit : undefined,
  });
  const screenshots = spec.screenshots || config.walkers_config.screenshots;
  const result = await walking(settings, flags.reporter, (options) =>
    withRuntime(options, [spec.model], async (runtime) => ({
      run_id: spec.run.run_id,
      sessions: await runWalks(runtime, [{ ...spec, screenshots }], true),
    })),
  );
  printResult(flags.reporter, result, () => `\n${summariseWalks(result.sessions)}`);
}

function describe({ nodes, cut_short, difference }: ReplayResult): string {
  if (!difference) {
    const end = cut_short ? ` The stored walk was cut short there: ${cut_short}` : "";
    return `Reproduced: ${nodes} node executions came out the same, with no model and no browser.${end}`;
  }
  const { step, node, field, stored, replayed } = difference;
  return [
    `Not reproduced. After ${nodes} equal node executions, the ${field} of ${node} at step ${step} differs:`,
    `  stored:   ${stored}`,
    `  replayed: ${replayed}`,
  ].join("\n");
}

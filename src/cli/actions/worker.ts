import { parseSetting } from "../../config/environment.js";
import { wholeNumber } from "../../config/scalars.js";
import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { work } from "../../run/queue/worker.js";
import { Progress } from "../../run/reporters/progress.js";
import { withRuntime } from "../../run/runtime.js";
import { ERRANDS } from "../errands.js";
import { interruptible } from "../interrupts.js";

export async function worker(flags: SettingFlags & { concurrency?: string }): Promise<void> {
  const settings = loadSettings(flags);
  const { active_walkers_limit, verbose } = settings.config.walkers_config;
  const concurrency =
    parseSetting("--concurrency", flags.concurrency, wholeNumber(1, 1_000)) ?? active_walkers_limit;
  const progress = new Progress(process.stderr, verbose);
  const { note: notify, onEvent } = progress;
  try {
    await interruptible(
      () =>
        notify(
          "Draining: finishing the running walks and taking no more. Interrupt again to leave them to another worker.",
        ),
      (signal) =>
        withRuntime({ settings, signal, notify, onEvent, errands: ERRANDS }, [], (runtime) =>
          work(runtime, concurrency),
        ),
    );
  } finally {
    progress.stop();
  }
}

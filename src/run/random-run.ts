import { mayWrite } from "../config/hosts.js";
import { modelLabel } from "../config/model-spec.js";
import { startSandbox } from "../sandbox/server.js";
import type { WalkResult } from "./perform-walk.js";
import { checkWalkerCount, newRun, planRandomWalks } from "./plan.js";
import { type RuntimeOptions, withRuntime } from "./runtime.js";
import { runWalks } from "./scheduler.js";

export interface RandomRunOptions extends RuntimeOptions {
  count: number;
  parallel: boolean;
  seed?: string;
}

export interface RunResult {
  run_id: string;
  seed: string;
  url: string;
  model: string;
  sessions: WalkResult[];
}

/** Sends random personas to the configured site, or to a sandbox of their own when none is configured. */
export async function runRandomWalkers(options: RandomRunOptions): Promise<RunResult> {
  const { settings, count, parallel, notify } = options;
  const { config } = settings;
  const model = modelLabel(config.llm_config);
  checkWalkerCount(config, count);

  return withRuntime(options, [config.llm_config], async (runtime) => {
    const run = newRun("run", options.seed);
    const sandbox = config.root_url ? undefined : await startSandbox({ seed: run.seed });
    const url = config.root_url ?? new URL(sandbox?.url ?? "").href;
    if (sandbox) runtime.pacers.exempt(url);

    const place = sandbox ? `the sandbox at ${url}` : url;
    notify(
      `Sending ${count} walker${count === 1 ? "" : "s"} to ${place} (model ${model}, seed ${run.seed}).`,
    );
    if (!mayWrite(url, config.writable_hosts)) {
      notify(`Read-only: walkers will not post. If ${new URL(url).host} is yours, add it to writable_hosts.`);
    }
    try {
      const sessions = await runWalks(
        runtime,
        planRandomWalks(config, runtime.personas, run, url, count),
        parallel,
      );
      return { run_id: run.run_id, seed: run.seed, url, model, sessions };
    } finally {
      await sandbox?.close();
    }
  });
}

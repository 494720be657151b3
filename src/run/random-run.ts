import { UsageError } from "../config/errors.js";
import { mayWrite } from "../config/hosts.js";
import { modelLabel } from "../config/model-spec.js";
import type { Config } from "../config/schema.js";
import type { PersonaConfig } from "../persona/persona-config.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import { type QueueFlags, withDispatcher } from "./dispatch.js";
import type { WalkResult } from "./perform-walk.js";
import { checkWalkerCount, newRun, planRandomWalks, type RunInfo } from "./plan.js";
import type { RuntimeOptions } from "./runtime.js";
import { SANDBOX_URL } from "./sandboxes.js";

interface RunShape {
  count: number;
  parallel: boolean;
  seed?: string;
  /** Makes the walks consecutive visits by one walker of this name, who remembers the earlier ones. */
  returning?: string;
}

export type RandomRunOptions = RuntimeOptions & RunShape & QueueFlags;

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
  if (options.returning?.trim() === "")
    throw new UsageError("walker_unnamed", "Give the returning walker a name.");

  return withDispatcher(options, options, [config.llm_config], async ({ personas, send }) => {
    const run = newRun("run", options.seed);
    const url = config.root_url ?? SANDBOX_URL;
    notify(
      `Sending ${count} walker${count === 1 ? "" : "s"} to ${config.root_url ?? "the sandbox"} (model ${model}, seed ${run.seed}).`,
    );
    if (!mayWrite(url, config.writable_hosts)) {
      notify(`Read-only: walkers will not post. If ${new URL(url).host} is yours, add it to writable_hosts.`);
    }
    const sessions = await send(planRun(config, personas, run, options), parallel);
    return { run_id: run.run_id, seed: run.seed, url: sessions[0]?.initial_url ?? url, model, sessions };
  });
}

export function planRun(
  config: Config,
  personas: PersonaConfig,
  run: RunInfo,
  { count, returning }: RunShape,
): WalkSpec[] {
  const sandbox = config.root_url ? undefined : { key: run.run_id, seed: run.seed, still: false };
  const name = returning?.trim();
  return planRandomWalks(config, personas, run, config.root_url ?? SANDBOX_URL, count).map((spec) => ({
    ...spec,
    sandbox,
    ...(name && { persona: { ...spec.persona, name }, returning: { name, visits: 0, recollections: [] } }),
  }));
}

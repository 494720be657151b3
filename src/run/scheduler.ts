import PQueue from "p-queue";
import type { WalkSpec } from "../trace/walk-spec.js";
import { performWalk, type WalkResult } from "./perform-walk.js";
import { checkWalkerCount } from "./plan.js";
import type { Runtime } from "./runtime.js";

/**
 * Runs walks, and the walks of the friends they invite, within the walker limits. An inviter never waits for
 * its friend, so one slot is enough. Results come in the order the walks were admitted.
 */
export async function runWalks(
  runtime: Runtime,
  specs: readonly WalkSpec[],
  parallel: boolean,
): Promise<WalkResult[]> {
  const { config } = runtime.settings;
  const { active_walkers_limit, total_walkers_limit } = config.walkers_config;
  checkWalkerCount(config, specs.length);
  const queue = new PQueue({ concurrency: parallel ? active_walkers_limit : 1 });
  const results: (WalkResult | undefined)[] = [];
  const failures: unknown[] = [];

  const admit = (spec: WalkSpec): boolean => {
    if (results.length >= total_walkers_limit) return false;
    const place = results.push(undefined) - 1;
    const start = async () => {
      // An invited friend is recorded even then, since its inviter's trace points at it.
      if (!runtime.signal.aborted || spec.invitation)
        results[place] = await performWalk(runtime, spec, admit);
    };
    // A friend goes ahead of the waiting walkers, while the place it was invited to is still the same.
    queue.add(start, { priority: spec.invitation ? 1 : 0 }).catch((error) => failures.push(error));
    return true;
  };

  for (const spec of specs) admit(spec);
  await queue.onIdle();
  if (failures.length > 0) throw failures[0];
  return results.filter((result) => result !== undefined);
}

export function hasFailed(result: WalkResult): boolean {
  return result.error !== null || !result.stored;
}

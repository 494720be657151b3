import PQueue from "p-queue";
import type { WalkSpec } from "../trace/walk-spec.js";
import { performWalk, recordFalseStart, type WalkResult } from "./perform-walk.js";
import { checkWalkerCount } from "./plan.js";
import type { Runtime } from "./runtime.js";
import { Sandboxes } from "./sandboxes.js";

interface FalseStart {
  spec: WalkSpec;
  cause: unknown;
}

/**
 * Runs walks, and the walks of the friends they invite, within the walker limits. An inviter never waits for
 * its friend, so one slot is enough. Results come in the order the walks were admitted. A walk that cannot be set
 * up ends as an error; when none can, the first failure is thrown.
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
  const sandboxes = new Sandboxes(runtime.pacers);
  const lastInLane = new Map<string, Promise<unknown>>();
  const walks: Promise<WalkResult | FalseStart | undefined>[] = [];

  const start = async (spec: WalkSpec) => {
    try {
      // An invited friend is recorded even then, since its inviter's trace points at it.
      if (runtime.signal.aborted && !spec.invitation) return undefined;
      return await performWalk(runtime, await sandboxes.place(spec), admit);
    } catch (error) {
      return { spec, cause: error };
    } finally {
      await sandboxes.release(spec);
    }
  };

  const admit = (spec: WalkSpec): boolean => {
    if (walks.length >= total_walkers_limit) return false;
    sandboxes.reserve(spec);
    const lanes = lanesOf(spec);
    const earlier = lanes.flatMap((lane) => lastInLane.get(lane) ?? []);
    // Friends and followers go ahead of the waiting walkers, while the place they come to is still the same.
    const priority = spec.invitation || earlier.length > 0 ? 1 : 0;
    const walk = Promise.all(earlier).then(() => queue.add(() => start(spec), { priority }));
    for (const lane of lanes) lastInLane.set(lane, walk);
    walks.push(walk);
    return true;
  };

  for (const spec of specs) admit(spec);
  const results: (WalkResult | FalseStart)[] = [];
  // The list grows as friends are admitted, and the loop follows it.
  for (const walk of walks) {
    const result = await walk;
    if (result) results.push(result);
  }
  const falseStarts = results.filter((result) => "cause" in result);
  if (falseStarts[0] && falseStarts.length === results.length) throw falseStarts[0].cause;
  return Promise.all(
    results.map((result) =>
      "cause" in result ? recordFalseStart(runtime, result.spec, result.cause) : result,
    ),
  );
}

/** Walks in one lane go one after another: one walker's visits, and walks on a canvas that must be reproducible. */
export function lanesOf({ returning, sandbox }: WalkSpec): string[] {
  return [
    ...(returning ? [`walker ${returning.name}`] : []),
    ...(sandbox?.still ? [`canvas ${sandbox.key}`] : []),
  ];
}

export function hasFailed(result: WalkResult): boolean {
  return result.error !== null || !result.stored;
}

import type { ModelSpec } from "../config/model-spec.js";
import type { Config } from "../config/schema.js";
import type { Meter } from "../mind/meter.js";
import { loadPersonaConfig, type PersonaConfig } from "../persona/persona-config.js";
import { type Store, withStore } from "../store/store.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import type { WalkResult } from "./perform-walk.js";
import { type Runtime, type RuntimeOptions, withRuntime } from "./runtime.js";
import { runWalks } from "./scheduler.js";

export interface QueueFlags {
  /** Leaves the walks to workers. */
  queue?: boolean;
  /** Stays until the workers are done. */
  wait?: boolean;
}

/** For a command with limits of its own. Workers go by `config` alone. */
interface OwnTerms {
  config: Config;
  budget: Meter;
  /** Also stops the walks. */
  signal: AbortSignal;
}

export interface Dispatcher {
  store: Store;
  personas: PersonaConfig;
  /** Returns the finished walks: none, when they were queued and not waited for. */
  send(specs: readonly WalkSpec[], parallel: boolean, terms?: OwnTerms): Promise<WalkResult[]>;
}

/** Runs `work` with a way to send walks off: to this process, or to the queue, which needs no browser or key here. */
export async function withDispatcher<T>(
  options: RuntimeOptions,
  { queue, wait }: QueueFlags,
  models: readonly ModelSpec[],
  work: (dispatcher: Dispatcher) => Promise<T>,
): Promise<T> {
  if (!queue) {
    return withRuntime(options, models, (runtime) =>
      work({
        ...runtime,
        send: (specs, parallel, terms) => runWalks(under(runtime, terms), specs, parallel),
      }),
    );
  }
  const { settings, notify } = options;
  const personas = loadPersonaConfig(settings.personaConfigFile);
  const [{ enqueueWalks }, { followRun }] = await Promise.all([
    import("./queue/enqueue.js"),
    import("./queue/follow.js"),
  ]);
  return withStore(settings, notify, (store) =>
    work({
      store,
      personas,
      async send(specs, _parallel, terms) {
        const runId = specs[0]?.run.run_id;
        if (!runId) return [];
        await enqueueWalks(store, terms?.config ?? settings.config, personas, specs);
        options.onQueued?.();
        notify(`Queued ${specs.length} walk${specs.length === 1 ? "" : "s"} as run ${runId}.`);
        return wait ? followRun(store.db, runId, options) : [];
      },
    }),
  );
}

function under(runtime: Runtime, terms: OwnTerms | undefined): Runtime {
  if (!terms) return runtime;
  const { config, budget, signal } = terms;
  return {
    ...runtime,
    settings: { ...runtime.settings, config },
    budget,
    signal: AbortSignal.any([runtime.signal, signal]),
  };
}

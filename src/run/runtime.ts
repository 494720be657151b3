import { findBrowser } from "../browser/binaries.js";
import { Browser } from "../browser/browser.js";
import { messageOf } from "../config/errors.js";
import type { ModelSpec } from "../config/model-spec.js";
import type { Settings } from "../config/settings.js";
import { type Meter, runBudget } from "../mind/meter.js";
import type { Mind } from "../mind/mind.js";
import { loadPersonaConfig, type PersonaConfig } from "../persona/persona-config.js";
import type { Site } from "../sites/site.js";
import { pruneSessions } from "../store/prune.js";
import { type Store, withStore } from "../store/store.js";
import { prepareJournalFolder } from "../trace/journal.js";
import type { TraceListener } from "../trace/trace.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import type { Errand } from "../walker/errand.js";
import { LivePublisher } from "./live-publisher.js";
import { Minds } from "./minds.js";
import { Pacers } from "./pacers.js";

/** Builds an errand from its spec alone, so that any process can run the walk. */
export type ErrandBuilder = (spec: WalkSpec, runtime: Runtime) => Errand | Promise<Errand>;

export interface RuntimeOptions {
  settings: Settings;
  /** Aborting interrupts every walk, and each is still stored. */
  signal: AbortSignal;
  /** Takes lines for a person to read. */
  notify(line: string): void;
  onEvent: TraceListener;
  /** By the kind that a spec names. */
  errands?: Readonly<Record<string, ErrandBuilder>>;
  /** What a program supplies in place of a named site or model. */
  own?: { site?: Site; mind?: (spec: WalkSpec) => Mind };
  /** Told when walks go to the queue, whose workers then announce the end of the run. */
  onQueued?(): void;
}

/** What the walks of one command share. */
export interface Runtime extends RuntimeOptions {
  store: Store;
  browser: Browser;
  minds: Minds;
  personas: PersonaConfig;
  budget: Meter;
  pacers: Pacers;
}

/** Checks the models, browser and database before any walker starts, and cleans up after `work`. */
export async function withRuntime<T>(
  options: RuntimeOptions,
  models: readonly ModelSpec[],
  work: (runtime: Runtime) => Promise<T>,
): Promise<T> {
  const { settings, signal, notify } = options;
  const { browser_config, writes_per_minute } = settings.config;
  const personas = loadPersonaConfig(settings.personaConfigFile);
  const minds = new Minds(settings.env);
  const named = options.own?.mind ? [] : models.filter(({ model_type }) => model_type !== "offline");
  await Promise.all(named.map((spec) => minds.model(spec, signal)));
  prepareJournalFolder(settings.home);
  const browser = new Browser(await findBrowser(settings, notify), browser_config.headed, browser_config);
  const budget = runBudget(settings.config);
  const startedAt = new Date();
  const pacers = new Pacers(writes_per_minute);

  return withStore(settings, notify, async (store) => {
    const live = new LivePublisher(store.db);
    const onEvent: TraceListener = (event) => {
      live.onEvent(event);
      options.onEvent(event);
    };
    try {
      return await work({ ...options, onEvent, store, browser, minds, personas, budget, pacers });
    } finally {
      await Promise.all([browser.close(), live.close()]);
      await applyRetention(store, options, startedAt);
    }
  });
}

async function applyRetention(
  { db }: Store,
  { settings: { actionsLimit }, notify }: RuntimeOptions,
  startedAt: Date,
): Promise<void> {
  if (actionsLimit === undefined) return;
  try {
    notify(
      `Pruned ${await pruneSessions(db, actionsLimit, startedAt)} old session(s) to keep ACTIONS_LIMIT=${actionsLimit}.`,
    );
  } catch (error) {
    notify(`Nothing was pruned: ${messageOf(error)}`);
  }
}

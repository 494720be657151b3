import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { resolveCredentials } from "../config/credentials.js";
import { messageOf, UsageError } from "../config/errors.js";
import type { Meter } from "../mind/meter.js";
import { siteNamed } from "../sites/catalogue.js";
import { withRecollections } from "../store/returning.js";
import { saveWalk } from "../store/save-walk.js";
import type { TraceEvent } from "../trace/events.js";
import { Journal } from "../trace/journal.js";
import { outcomeOf, type WalkOutcome } from "../trace/outcome.js";
import { redactor, secretsOf } from "../trace/redaction.js";
import { Trace } from "../trace/trace.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import { openTrace } from "../walker/open-trace.js";
import { inviterFor } from "./friends.js";
import type { Runtime } from "./runtime.js";

const SAVE_MS = 30_000;
const SAVE_RETRY_MS = 500;

export interface WalkResult extends WalkOutcome {
  /** False while the walk waits in its journal for the database. */
  stored: boolean;
}

/** Runs one walk with a journal beside it, then stores it. */
export async function performWalk(
  runtime: Runtime,
  planned: WalkSpec,
  admitFriend: (friend: WalkSpec) => boolean | Promise<boolean>,
): Promise<WalkResult> {
  const { settings } = runtime;
  // LangGraph is the slowest import, and a command that ends before any walk is spared it.
  const { walk } = await import("../walker/walk.js");
  const spec = planned.returning?.visits === 0 ? await withRecollections(runtime.store.db, planned) : planned;
  const site = runtime.own?.site ?? (await siteNamed(spec.site, settings.config.sites));
  const mind = runtime.own?.mind?.(spec) ?? (await runtime.minds.mindFor(spec));
  const credentials = resolveCredentials(spec.credentials, settings.env);
  const errand = await errandFor(runtime, spec);
  const journal = new Journal(settings.home, spec.session_id);
  const redact = redactor(secretsOf(settings.env, spec.model.api_key_env, credentials));
  const trace = new Trace(spec.session_id, [journal.append, runtime.onEvent], redact);
  // The browser starts while the model decides whether to enter. The offline mind leaves no time to use.
  if (spec.model.model_type !== "offline") runtime.browser.prepare();
  await walk({
    spec,
    site,
    mind,
    trace,
    errand,
    credentials,
    downloadFolder: join(settings.home, "downloads", spec.session_id),
    browser: runtime.browser,
    wording: settings.config.status_config,
    pacer: runtime.pacers.for(spec.url, spec.site),
    invite: inviterFor(spec, runtime.personas, admitFriend),
    runBudget: withRequestLimit(runtime, spec),
    interrupt: runtime.signal,
  });
  return conclude(runtime, trace.events, journal);
}

/** Puts a walk that could not be set up on record, as an error. */
export function recordFalseStart(runtime: Runtime, spec: WalkSpec, error: unknown): Promise<WalkResult> {
  const { home, env } = runtime.settings;
  const journal = journalIfPossible(home, spec);
  const redact = redactor(secretsOf(env, spec.model.api_key_env, {}));
  const trace = new Trace(spec.session_id, [(event) => journal?.append(event), runtime.onEvent], redact);
  openTrace(trace, spec);
  trace.emit({ event: "walk_end", exit_reason: "error", error: messageOf(error), summary: null });
  return conclude(runtime, trace.events, journal);
}

/** The data folder may be the very reason that the walk did not begin. */
function journalIfPossible(home: string, spec: WalkSpec): Journal | null {
  try {
    return new Journal(home, spec.session_id);
  } catch {
    return null;
  }
}

async function conclude(
  runtime: Runtime,
  events: readonly TraceEvent[],
  journal: Journal | null,
): Promise<WalkResult> {
  const outcome = outcomeOf(events);
  const failure = await save(runtime, events);
  journal?.close(failure ? "kept" : "stored");
  if (failure)
    runtime.notify(`${outcome.name}'s walk is not in the database yet. ${fateOf(journal)} ${failure}`);
  return { ...outcome, stored: !failure };
}

function fateOf(journal: Journal | null): string {
  if (!journal) return "It never began, and has no journal.";
  return journal.failure
    ? `Its journal is incomplete (${journal.failure}); the next command stores what is there.`
    : "It is safe in its journal, and the next command stores it.";
}

function withRequestLimit({ budget, pacers }: Runtime, { model }: WalkSpec): Meter {
  return {
    async admit(signal) {
      await pacers.forModel(model)?.takeTurn(signal);
      await budget.admit?.(signal);
    },
    check: () => budget.check(),
    record: (call) => budget.record(call),
  };
}

async function errandFor(runtime: Runtime, spec: WalkSpec) {
  if (!spec.errand) return undefined;
  const build = runtime.errands?.[spec.errand.kind];
  if (build) return build(spec, runtime);
  throw new UsageError(
    "errand_unknown",
    `This process cannot run a walk of the kind "${spec.errand.kind}". Upgrade it.`,
  );
}

/** Returns why the walk could not be stored, or null. The second try covers a connection that went stale. */
async function save({ store }: Runtime, events: readonly TraceEvent[]): Promise<string | null> {
  const settled = new AbortController();
  try {
    const attempt = () => saveWalk(store.db, events);
    const saving = attempt().catch(() => sleep(SAVE_RETRY_MS).then(attempt));
    const stalled = sleep(SAVE_MS, `The database did not answer within ${SAVE_MS / 1000} s.`, {
      signal: settled.signal,
    });
    return await Promise.race([saving.then(() => null), stalled]);
  } catch (error) {
    return messageOf(error);
  } finally {
    settled.abort();
  }
}

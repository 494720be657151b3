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
import { walk } from "../walker/walk.js";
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
  const { settings, notify } = runtime;
  const spec = planned.returning?.visits === 0 ? await withRecollections(runtime.store.db, planned) : planned;
  const site = runtime.own?.site ?? (await siteNamed(spec.site, settings.config.sites));
  const mind = runtime.own?.mind?.(spec) ?? (await runtime.minds.mindFor(spec));
  const credentials = resolveCredentials(spec.credentials, settings.env);
  const errand = await errandFor(runtime, spec);
  const journal = new Journal(settings.home, spec.session_id);
  const redact = redactor(secretsOf(settings.env, spec.model.api_key_env, credentials));
  const trace = new Trace(spec.session_id, [journal.append, runtime.onEvent], redact);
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

  const failure = await save(runtime, trace.events);
  journal.close(failure ? "kept" : "stored");
  if (failure) {
    const fate = journal.failure
      ? `Its journal is incomplete (${journal.failure}); the next command stores what is there.`
      : "It is safe in its journal, and the next command stores it.";
    notify(`${spec.persona.name}'s walk is not in the database yet. ${fate} ${failure}`);
  }
  return { ...outcomeOf(trace.events), stored: !failure };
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

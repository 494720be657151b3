import type { Runtime } from "../../run/runtime.js";
import { hasFailed, runWalks } from "../../run/scheduler.js";
import { positionIn } from "../../sites/void-cast/position.js";
import { readCast, readDrafts, readLedger, readSpending } from "../../store/seeding/read.js";
import type { Draft } from "../../store/seeding/tables.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { checkBudget } from "../author.js";
import type { Campaign } from "../campaign.js";
import { countSentSince } from "./intents.js";
import { drifted, listCasts } from "./listing.js";
import type { Pass } from "./passes.js";
import { isPending, recover } from "./recover.js";
import { Spread } from "./spread.js";
import { canvasWalks, webWalks } from "./walks.js";

// Between rounds the schedule, the canvas and the budget are read again.
const ROUND = { "void-cast": 100, web: 1 };
const WALKERS_AT_ONCE = 3;
const TRIES = 5;
const RATE_WINDOW_MS = 61_500;

/** Posts what `choose` picks from the campaign's drafts, until it picks nothing more. The caller holds the lock. */
export async function postDrafts(pass: Pass, choose: (drafts: Draft[]) => Draft[]): Promise<void> {
  const { runtime, campaign, tally } = pass;
  const { db } = runtime.store;
  const { total_walkers_limit } = runtime.settings.config.walkers_config;
  const tries = new Map<number, number>();
  const pick = async () =>
    choose(await readDrafts(db, campaign.name))
      .filter(({ draft_id }) => (tries.get(draft_id) ?? 0) < TRIES)
      .slice(0, Math.min(ROUND[campaign.site], total_walkers_limit));

  await rememberRecentPosts(runtime, campaign);
  tally.recovered.push(...(await recover(runtime, campaign, false)));
  let hasBroken = false;
  for (;;) {
    runtime.signal.throwIfAborted();
    let drafts: Draft[] = hasBroken ? [] : await pick();
    if (drafts.length === 0) {
      // Last, so that the wait for a request in flight holds nothing else up.
      tally.recovered.push(...(await recover(runtime, campaign, true)));
      drafts = hasBroken ? [] : await pick();
      if (drafts.length === 0) return;
    }
    for (const { draft_id } of drafts) tries.set(draft_id, (tries.get(draft_id) ?? 0) + 1);
    const sessions = await runWalks(fewAtOnce(runtime), await planWalks(pass, drafts), true);
    tally.sessions.push(...sessions);
    hasBroken = sessions.some(hasFailed);
  }
}

async function planWalks({ runtime, campaign, run }: Pass, drafts: Draft[]): Promise<WalkSpec[]> {
  const { db } = runtime.store;
  const outing = { config: runtime.settings.config, campaign, run };
  const cast = await readCast(db, campaign.name);
  if (campaign.site === "web") {
    checkBudget(campaign, await readSpending(db, campaign.name));
    runtime.budget.check();
    return webWalks(outing, cast, drafts);
  }
  const casts = await listCasts(campaign.url, runtime.signal);
  const listed = new Set(casts.map(({ id }) => id));
  // The list is late, so it may also lack what a killed run has just sent.
  const unlisted = [
    ...(await readLedger(db, campaign.name)).filter(
      ({ site_message_id }) => !listed.has(site_message_id ?? ""),
    ),
    ...(await readDrafts(db, campaign.name))
      .filter(isPending)
      .map(({ sent_url, sent_text }) => ({ url: sent_url, text: sent_text })),
  ].map(({ url, text }) => ({ text, x: 0, y: 0, ...positionIn(url) }));
  return canvasWalks(outing, cast, drafts, new Spread(campaign, [...casts.map(drifted), ...unlisted]));
}

/** The site still counts what an earlier run posted, so each such post takes one of this run's turns. */
async function rememberRecentPosts({ store, pacers, signal, notify }: Runtime, campaign: Campaign) {
  const url = campaign.compose?.url ?? campaign.url;
  if (!url || !campaign.url) return;
  const pacer = pacers.for(url, campaign.site);
  const since = new Date(Date.now() - RATE_WINDOW_MS);
  const recent = await countSentSince(store.db, new URL(campaign.url).origin, since);
  for (let turn = 0; turn < recent && pacer.waitMs() === 0; turn += 1) await pacer.takeTurn(signal);
  if (pacer.waitMs() > 0)
    notify(`${recent} messages went out in the last minute, so the next waits a minute.`);
}

/** More walkers would only queue for the pacer, each with a page open. */
function fewAtOnce(runtime: Runtime): Runtime {
  const { settings } = runtime;
  const { walkers_config } = settings.config;
  const active_walkers_limit = Math.min(WALKERS_AT_ONCE, walkers_config.active_walkers_limit);
  const config = { ...settings.config, walkers_config: { ...walkers_config, active_walkers_limit } };
  return { ...runtime, settings: { ...settings, config } };
}

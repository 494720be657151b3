import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, messageOf } from "../../config/errors.js";
import type { WalkResult } from "../../run/perform-walk.js";
import { newRun, type RunInfo } from "../../run/plan.js";
import { type Runtime, type RuntimeOptions, withRuntime } from "../../run/runtime.js";
import { readDrafts } from "../../store/seeding/read.js";
import type { Draft } from "../../store/seeding/tables.js";
import { withStore } from "../../store/store.js";
import { type Campaign, openCampaign } from "../campaign.js";
import { BUSY, withCampaignLock } from "./lock.js";

export const RETRY_MS = 60_000;
// Short enough to notice new approvals, and a machine that has slept.
const LONGEST_SLEEP_MS = 15 * 60_000;
const PASSING_TROUBLE = [BUSY, "site_unreadable", "database_unreachable", "lock_lost"];

/** What a command has come to so far. */
export interface Tally {
  sessions: WalkResult[];
  /** Drafts that this command put in the ledger. */
  published: number[];
  /** Those among them that were found by checking the site. */
  recovered: number[];
  /** All the campaign's drafts, as they stood at the end. */
  drafts: Draft[];
}

/** One stretch of work under the campaign's lock. */
export interface Pass {
  runtime: Runtime;
  campaign: Campaign;
  run: RunInfo;
  tally: Tally;
}

interface Course {
  command: string;
  campaign: Campaign;
  /** Keeps going for as long as `work` names a time to come back. */
  stays: boolean;
  work(pass: Pass): Promise<number | null>;
}

/** Between passes nothing is held: no lock, no browser, no database. An interrupt ends it with its tally. */
export async function inPasses(options: RuntimeOptions, course: Course): Promise<Tally> {
  const { signal, notify } = options;
  const tally: Tally = { sessions: [], published: [], recovered: [], drafts: [] };
  if (!course.campaign.url)
    notify(
      "The campaign has no url, so it uses a sandbox of its own, which vanishes with all that is posted there.",
    );
  for (let isFirst = true; !signal.aborted; isFirst = false) {
    const next = await onePass(options, course, tally).catch((error: unknown) => {
      if (signal.aborted) return null;
      const mayPass = isFirst ? codeOf(error) === BUSY : PASSING_TROUBLE.includes(codeOf(error) ?? "");
      if (!course.stays || !mayPass) throw error;
      notify(`${messageOf(error)} Trying again in a minute.`);
      return Date.now() + RETRY_MS;
    });
    if (!course.stays || next === null) break;
    const pause = Math.max(0, next - Date.now());
    await sleep(Math.min(pause, LONGEST_SLEEP_MS), undefined, { signal }).catch(() => {});
  }
  if (signal.aborted) {
    // The last pass may be long ago, or none has begun.
    const reading = withStore(options.settings, notify, ({ db }) => readDrafts(db, course.campaign.name));
    tally.drafts = await reading.catch((error: unknown) =>
      tally.drafts.length > 0 ? tally.drafts : Promise.reject(error),
    );
  }
  return tally;
}

function onePass(options: RuntimeOptions, { command, campaign, work }: Course, tally: Tally) {
  const models = campaign.site === "web" ? [options.settings.config.llm_config] : [];
  return withRuntime(options, models, (runtime) =>
    withCampaignLock(runtime.store, campaign.name, async (lost) => {
      const { db } = runtime.store;
      await openCampaign(db, campaign.file);
      if (!campaign.review) {
        const waiting = db
          .updateTable("drafts")
          .where("campaign", "=", campaign.name)
          .where("state", "=", "draft");
        await waiting.set({ state: "approved" }).execute();
      }
      const publishedIn = (drafts: Draft[]) =>
        drafts.filter(({ state }) => state === "published").map(({ draft_id }) => draft_id);
      const before = new Set(publishedIn(await readDrafts(db, campaign.name)));
      const signal = AbortSignal.any([runtime.signal, lost]);
      try {
        return await work({ runtime: { ...runtime, signal }, campaign, run: newRun(command), tally });
      } finally {
        tally.drafts = await readDrafts(db, campaign.name);
        tally.published.push(...publishedIn(tally.drafts).filter((id) => !before.has(id)));
      }
    }),
  );
}

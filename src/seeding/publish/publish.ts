import type { Config } from "../../config/schema.js";
import type { RuntimeOptions } from "../../run/runtime.js";
import { readDrafts } from "../../store/seeding/read.js";
import type { Draft } from "../../store/seeding/tables.js";
import type { Database } from "../../store/tables.js";
import type { Campaign } from "../campaign.js";
import { ActiveHours } from "./active-hours.js";
import { checkOfflineText, checkWritable } from "./conduct.js";
import { inPasses, RETRY_MS, type Tally } from "./passes.js";
import { postDrafts } from "./post-drafts.js";
import { type Timetable, timetable } from "./timetable.js";

export interface PublishOptions {
  /** Ignores the schedule. */
  now?: boolean;
  /** Stays until every approved draft is posted. */
  wait?: boolean;
  allowOfflineText?: boolean;
}

/** Posts the approved drafts that are due. */
export function publishCampaign(
  options: RuntimeOptions,
  campaign: Campaign,
  how: PublishOptions,
): Promise<Tally> {
  checkWritable(campaign, options.settings.config);
  return inPasses(options, {
    command: "seeding publish",
    campaign,
    stays: how.wait ?? false,
    async work(pass) {
      const read = async () => planFor(campaign, await readDrafts(pass.runtime.store.db, campaign.name), how);
      const delay = describeDelay(await read());
      if (delay) options.notify(delay);
      await postDrafts(pass, (drafts) => planFor(campaign, drafts, how).due);
      const left = await read();
      // What is still due has just been tried.
      const next = left.due.length > 0 ? Date.now() + RETRY_MS : left.next;
      if (how.wait && next !== null)
        options.notify(
          `Waiting. The next draft is due at ${new ActiveHours(campaign.schedule).describe(next)}.`,
        );
      return next;
    },
  });
}

/** What `publishCampaign` would find, under the same checks. */
export async function previewPublishing(
  db: Database,
  config: Config,
  campaign: Campaign,
  how: PublishOptions,
) {
  checkWritable(campaign, config);
  const drafts = (await readDrafts(db, campaign.name)).map(
    (draft): Draft => (draft.state === "draft" && !campaign.review ? { ...draft, state: "approved" } : draft),
  );
  return { drafts, plan: planFor(campaign, drafts, how) };
}

export function describeDelay({ late, held }: Timetable<Draft>): string | null {
  if (late === 0) return null;
  const behind = `${late} draft(s) are more than an hour behind the schedule.`;
  return held > 0
    ? `${behind} To catch up gently, ${held} wait for a later day. --now posts them all.`
    : `${behind} They go out together, as fast as the site's limit allows.`;
}

function planFor(
  campaign: Campaign,
  drafts: Draft[],
  { now, allowOfflineText }: PublishOptions,
): Timetable<Draft> {
  const plan = timetable(campaign, drafts, Date.now());
  const approved = plan.slots.map(({ draft }) => draft);
  checkOfflineText(
    campaign,
    approved.map(({ model }) => model),
    allowOfflineText,
  );
  return now ? { ...plan, due: approved, next: null, late: 0, held: 0 } : plan;
}

import { UsageError } from "../../config/errors.js";
import { modelLabel } from "../../config/model-spec.js";
import type { Config } from "../../config/schema.js";
import type { RuntimeOptions } from "../../run/runtime.js";
import { readCast } from "../../store/seeding/read.js";
import type { Database } from "../../store/tables.js";
import type { Campaign } from "../campaign.js";
import { ActiveHours } from "../publish/active-hours.js";
import { checkOfflineText, checkWritable } from "../publish/conduct.js";
import { inPasses } from "../publish/passes.js";
import { postDrafts } from "../publish/post-drafts.js";
import { type ReturnVisit, visitAndWrite } from "./cycle.js";
import { chooseReturns } from "./returns.js";

const SHORTEST_PAUSE_MS = 1_000;

export interface EngageOptions {
  loop?: boolean;
  /** Ignores the schedule's start and active hours. */
  now?: boolean;
  allowOfflineText?: boolean;
}

/** A cycle: members return, read and write, and whatever such visits have had approved is posted. */
export async function engageCampaign(options: RuntimeOptions, campaign: Campaign, how: EngageOptions) {
  checkConduct(campaign, options.settings.config, how);
  const hours = new ActiveHours(campaign.schedule);
  const visits: ReturnVisit[] = [];
  let restsUntil = 0;
  const tally = await inPasses(options, {
    command: "seeding engage",
    campaign,
    stays: how.loop ?? false,
    async work(pass) {
      await castOf(pass.runtime.store.db, campaign);
      const now = Date.now();
      if (now < restsUntil) return restsUntil;
      const opening = openingOf(campaign, how, now);
      if (opening > now) {
        options.notify(`Nobody returns before ${hours.describe(opening)}. --now ignores the schedule.`);
        restsUntil = opening;
        return opening;
      }
      await visitAndWrite(pass, (visit) => visits.push(visit));
      await postDrafts(pass, (drafts) => {
        const approved = drafts.filter(({ engaged, state }) => engaged && state === "approved");
        checkOfflineText(
          campaign,
          approved.map(({ model }) => model),
          how.allowOfflineText,
        );
        return approved;
      });
      restsUntil = Date.now() + Math.max(SHORTEST_PAUSE_MS, campaign.engage.cycle_cooldown);
      if (how.loop) options.notify(`The next cycle is at ${hours.describe(restsUntil)}.`);
      return restsUntil;
    },
  });
  return { ...tally, visits };
}

/** Who would return now, and what for. */
export async function previewEngaging(db: Database, config: Config, campaign: Campaign, how: EngageOptions) {
  checkConduct(campaign, config, how);
  const [cast, now] = [await castOf(db, campaign), Date.now()];
  const returns = openingOf(campaign, how, now) > now ? [] : chooseReturns(campaign, cast, now);
  return returns.map(({ member, aim }) => ({ member: member.name, aim }));
}

function checkConduct(campaign: Campaign, config: Config, how: EngageOptions): void {
  checkWritable(campaign, config);
  checkOfflineText(campaign, [modelLabel(config.llm_config)], how.allowOfflineText);
}

function openingOf({ schedule }: Campaign, how: EngageOptions, now: number): number {
  const hours = new ActiveHours(schedule);
  return how.now ? now : hours.next(Math.max(now, hours.start ?? now));
}

async function castOf(db: Database, { name }: Campaign) {
  const cast = await readCast(db, name);
  if (cast.length > 0) return cast;
  throw new UsageError("cast_missing", `The campaign "${name}" has no cast. Run \`seeding cast\` first.`);
}

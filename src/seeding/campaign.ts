import { resolve } from "node:path";
import { UsageError } from "../config/errors.js";
import { readYaml } from "../config/read-yaml.js";
import { loadSettings, type SettingFlags, type Settings } from "../config/settings.js";
import type { Database } from "../store/tables.js";
import { type CampaignFile, campaignSchema } from "./campaign-schema.js";

/** Its `name` is its key in every seeding table. */
export type Campaign = CampaignFile & { file: string; seed: string };

/** Reads the file and stores nothing. */
export function readCampaign(file: string): Campaign {
  const read = readYaml(file, campaignSchema);
  return { ...read, file: resolve(file), seed: read.seed ?? read.name };
}

/** Reads the file and, unless it is a dry run, records the campaign as it now stands. */
export async function openCampaign(db: Database, file: string, { dryRun = false } = {}): Promise<Campaign> {
  const campaign = readCampaign(file);
  await refuseMove(db, campaign);
  if (dryRun) return campaign;
  const { name, site, url = null } = campaign;
  const row = { file: campaign.file, site, url, definition: JSON.stringify(campaign) };
  await db
    .insertInto("campaigns")
    .values({ name, ...row })
    .onConflict((conflict) => conflict.column("name").doUpdateSet(row))
    .execute();
  return campaign;
}

/** The campaign's model comes after --model and VOIDWALK_MODEL, and before config.yaml. */
export function campaignSettings(campaign: Campaign, flags: SettingFlags): Settings {
  const settings = loadSettings(flags);
  const model = flags.model ?? settings.env.VOIDWALK_MODEL ?? campaign.model;
  const { config } = loadSettings({ ...flags, model });
  return { ...settings, config: { ...config, site: campaign.site, root_url: campaign.url } };
}

/** On another site, drafts would count as published that were never posted there. */
async function refuseMove(db: Database, { name, url }: Campaign): Promise<void> {
  const posted = await db
    .selectFrom("campaigns")
    .innerJoin("drafts", "drafts.campaign", "campaigns.name")
    .select("campaigns.url")
    .where("campaigns.name", "=", name)
    .where("drafts.state", "in", ["publishing", "published", "uncertain"])
    .limit(1)
    .executeTakeFirst();
  const placeOf = (address?: string | null) => (address ? new URL(address).origin : "the sandbox");
  if (!posted || placeOf(posted.url) === placeOf(url)) return;
  throw new UsageError(
    "campaign_moved",
    `The campaign "${name}" has posted to ${placeOf(posted.url)}, and its file now names ${placeOf(url)}. ` +
      "Give the file a new `name` to start a campaign there.",
  );
}

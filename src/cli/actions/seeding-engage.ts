import type { SettingFlags } from "../../config/settings.js";
import { campaignSettings, openCampaign, readCampaign } from "../../seeding/campaign.js";
import type { ReturnVisit } from "../../seeding/engage/cycle.js";
import { type EngageOptions, engageCampaign, previewEngaging } from "../../seeding/engage/engage.js";
import { withStore } from "../../store/store.js";
import { notify, printResult, type ReporterName } from "../output.js";
import { walking } from "../walking.js";
import { printTally } from "./seeding-publish.js";

export interface EngageFlags extends SettingFlags, EngageOptions {
  dryRun?: boolean;
  reporter?: ReporterName;
}

export async function engage(file: string, flags: EngageFlags): Promise<void> {
  const campaign = readCampaign(file);
  const settings = campaignSettings(campaign, flags);
  const { reporter = "list" } = flags;
  if (flags.dryRun) {
    const visits = await withStore(settings, notify, async ({ db }) => {
      await openCampaign(db, file, { dryRun: true });
      return previewEngaging(db, settings.config, campaign, flags);
    });
    return printResult(reporter, { campaign: campaign.name, visits }, () =>
      [
        ...visits.map(({ member, aim }) => `${member} would return to ${aim}.`),
        `${visits.length} member(s) would return now. Nothing was changed.`,
      ].join("\n"),
    );
  }
  const result = await walking(settings, reporter, (options) => engageCampaign(options, campaign, flags));
  printTally(reporter, campaign, result, result.visits.map(describeVisit));
}

function describeVisit({ member, aim, draft_id, note }: ReturnVisit): string {
  const outcome = draft_id === null ? "" : ` and wrote draft ${draft_id}`;
  return `${member} returned to ${aim}${outcome}. ${note ?? ""}`.trim();
}

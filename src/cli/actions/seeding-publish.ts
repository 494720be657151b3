import { EXIT_CODES, UsageError } from "../../config/errors.js";
import type { SettingFlags, Settings } from "../../config/settings.js";
import { type Campaign, campaignSettings, openCampaign, readCampaign } from "../../seeding/campaign.js";
import { asPosted } from "../../seeding/gates/gates.js";
import { ActiveHours } from "../../seeding/publish/active-hours.js";
import type { Tally } from "../../seeding/publish/passes.js";
import {
  describeDelay,
  type PublishOptions,
  previewPublishing,
  publishCampaign,
} from "../../seeding/publish/publish.js";
import { settleDrafts } from "../../seeding/publish/settle.js";
import { describeStanding, standingOf } from "../../seeding/publish/summary.js";
import { withStore } from "../../store/store.js";
import { notify, printResult, type ReporterName } from "../output.js";
import { walking } from "../walking.js";

export interface PublishFlags extends SettingFlags, PublishOptions {
  dryRun?: boolean;
  posted?: string[];
  retry?: string[];
  reporter?: ReporterName;
}

export async function publish(file: string, flags: PublishFlags): Promise<void> {
  const campaign = readCampaign(file);
  const settings = campaignSettings(campaign, flags);
  const { reporter = "list" } = flags;
  if (flags.posted || flags.retry) return settle(settings, campaign, flags);
  if (flags.dryRun) return preview(settings, campaign, flags);
  const tally = await walking(settings, reporter, (options) => publishCampaign(options, campaign, flags));
  printTally(reporter, campaign, tally);
}

/** The last word of `publish` and `engage`. A draft that needs its owner fails the command. */
export function printTally(
  reporter: ReporterName,
  campaign: Campaign,
  tally: Tally,
  opening: string[] = [],
): void {
  const { drafts, ...result } = tally;
  const { published, recovered } = tally;
  const standing = standingOf(campaign, drafts);
  if (standing.unsettled.length > 0) process.exitCode ||= EXIT_CODES.gateFailed;
  printResult(reporter, { campaign: campaign.name, ...result, ...standing }, () => {
    const found = recovered.length > 0 ? `, ${recovered.length} of them found by checking the site` : "";
    const errors = new Set(tally.sessions.flatMap(({ error }) => error ?? []));
    return [
      ...opening,
      `Published ${published.length} message(s) on ${campaign.url ?? "a sandbox that has now vanished"}${found}.`,
      ...[...errors].map((error) => `A walk failed: ${error}`),
      ...describeStanding(campaign, standing),
    ].join("\n");
  });
}

async function preview(settings: Settings, campaign: Campaign, flags: PublishFlags): Promise<void> {
  const { drafts, plan } = await withStore(settings, notify, async ({ db }) => {
    await openCampaign(db, campaign.file, { dryRun: true });
    return previewPublishing(db, settings.config, campaign, flags);
  });
  const hours = new ActiveHours(campaign.schedule);
  const dueNow = new Set(plan.due);
  const planned = plan.slots.map(({ draft, due }) => ({
    draft_id: draft.draft_id,
    due: new Date(due).toISOString(),
    now: dueNow.has(draft),
    text: asPosted(campaign, draft.text),
  }));
  const standing = standingOf(campaign, drafts);
  printResult(flags.reporter ?? "list", { campaign: campaign.name, planned, ...standing }, () =>
    [
      ...planned.map(
        ({ draft_id, due, now, text }) =>
          `${draft_id}  ${now ? "now" : hours.describe(Date.parse(due))}  ${text}`,
      ),
      `Would post ${dueNow.size} message(s) now on ${campaign.url ?? "a sandbox"}. Nothing was changed.`,
      describeDelay(plan),
      ...describeStanding(campaign, standing),
    ]
      .filter(Boolean)
      .join("\n"),
  );
}

async function settle(settings: Settings, { name }: Campaign, flags: PublishFlags): Promise<void> {
  const rulings = { posted: idsIn("--posted", flags.posted), retry: idsIn("--retry", flags.retry) };
  await withStore(settings, notify, (store) => settleDrafts(store, name, rulings));
  printResult(
    flags.reporter ?? "list",
    { campaign: name, ...rulings },
    () =>
      `Put ${rulings.posted.length} draft(s) in the ledger, and approved ${rulings.retry.length} for the next run.`,
  );
}

function idsIn(flag: string, lists: string[] = []): number[] {
  const ids = lists.flatMap((list) => list.split(",")).map((id) => id.trim());
  if (ids.every((id) => /^\d{1,15}$/.test(id))) return [...new Set(ids.map(Number))];
  throw new UsageError("draft_ids", `${flag} takes draft numbers, such as 12 or 12,15.`);
}

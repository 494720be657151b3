import { EXIT_CODES } from "../../config/errors.js";
import { modelLabel } from "../../config/model-spec.js";
import type { SettingFlags } from "../../config/settings.js";
import { fitted, table } from "../../run/reporters/terminal-text.js";
import { campaignSettings, openCampaign, readCampaign } from "../../seeding/campaign.js";
import { type TopUp, topUpCast } from "../../seeding/cast/top-up-cast.js";
import { type Drafted, topUpDrafts } from "../../seeding/draft/top-up-drafts.js";
import { readCast } from "../../store/seeding/read.js";
import { withStore } from "../../store/store.js";
import { interruptible } from "../interrupts.js";
import { notify, printResult, type ReporterName } from "../output.js";

export interface WriteFlags extends SettingFlags {
  dryRun?: boolean;
  reporter: ReporterName;
}

export function withTopUp<T>(
  file: string,
  flags: Omit<WriteFlags, "reporter">,
  work: (topUp: TopUp) => Promise<T>,
): Promise<T> {
  const settings = campaignSettings(readCampaign(file), flags);
  const { dryRun } = flags;
  return withStore(settings, notify, async ({ db }) => {
    const campaign = await openCampaign(db, file, { dryRun });
    return interruptible(
      () => notify("Stopping. What was written is kept, and the same command goes on from there."),
      (signal) => work({ db, campaign, settings, signal, dryRun }),
    );
  });
}

export function cast(file: string, flags: WriteFlags): Promise<void> {
  return withTopUp(file, flags, async (topUp) => {
    const { db, campaign, dryRun = false } = topUp;
    const sources = await topUpCast(topUp);
    const members = await readCast(db, campaign.name);
    const percent = (rate: number) => Math.round(100 * rate);
    const rows = members.map(({ name, source, persona, voice, post_rate, reply_rate, explore_rate }) => [
      ...[name, source, persona.mother_language, voice],
      ...[post_rate, reply_rate, explore_rate].map(percent),
    ]);
    const header = ["Persona", "Source", "Language", "Voice", "Post %", "Reply %", "Explore %"];
    printResult(
      flags.reporter,
      { campaign: campaign.name, dry_run: dryRun, added: sources.length, members },
      () => [...(rows.length ? [table(header, rows), ""] : []), castLine(sources, dryRun)].join("\n"),
    );
  });
}

export function castLine(sources: readonly string[], dryRun = false): string {
  if (sources.length === 0) return "The cast is complete.";
  const counts = [...new Set(sources)].map(
    (one) => `${sources.filter((source) => source === one).length} ${one}`,
  );
  return `${dryRun ? "Would add" : "Added"} ${sources.length} to the cast: ${counts.join(", ")}.`;
}

export function draft(file: string, flags: WriteFlags): Promise<void> {
  return withTopUp(file, flags, async (topUp) => {
    const drafted = await writeDrafts(topUp);
    const { campaign, settings, dryRun = false } = topUp;
    const model = modelLabel(settings.config.llm_config);
    printResult(flags.reporter, { campaign: campaign.name, dry_run: dryRun, model, ...drafted }, () =>
      draftLine(topUp, drafted),
    );
  });
}

export async function writeDrafts(topUp: TopUp): Promise<Drafted> {
  const isOffline = topUp.settings.config.llm_config.model_type === "offline";
  const drafted = await topUpDrafts(topUp, (persona, text) => notify(fitted(`${persona}: ${text}`, 110)));
  if (isOffline && drafted.missing > 0) {
    notify(
      "Offline drafts are stock phrases: they follow no topic or tone, and are in English where a language has no " +
        "phrasebook. Pass --model PROVIDER:NAME for drafts that follow the brief.",
    );
  }
  for (const { persona, missing, reason } of drafted.short)
    notify(`${persona} is ${missing} short. The last try was refused: ${reason}`);
  if (drafted.short.length > 0) {
    notify(
      "Add languages or topics, widen the lengths, raise brief.max_similarity, or ask for fewer drafts.",
    );
    process.exitCode = EXIT_CODES.gateFailed;
  }
  return drafted;
}

export function draftLine({ settings, dryRun }: TopUp, { missing, written }: Drafted): string {
  const model = modelLabel(settings.config.llm_config);
  if (missing === 0) return "Every member has its drafts.";
  return dryRun
    ? `Would write ${missing} drafts (model ${model}).`
    : `Wrote ${written} of ${missing} drafts (model ${model}).`;
}

import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { toCsv } from "../../report/csv.js";
import { formatCost } from "../../run/reporters/summary.js";
import { table } from "../../run/reporters/terminal-text.js";
import { type Campaign, readCampaign } from "../../seeding/campaign.js";
import { type CampaignStatus, campaignStatus } from "../../seeding/status.js";
import { readLedger } from "../../store/seeding/read.js";
import { DRAFT_STATES } from "../../store/seeding/tables.js";
import { withStore } from "../../store/store.js";
import { notify, printResult, type ReporterName, toJson } from "../output.js";
import { writeOutput } from "../write-output.js";

const LEDGER_COLUMNS = [
  "posted_at",
  "url",
  "site_message_id",
  "persona",
  "model",
  "text",
  "reply_to_id",
  "draft_id",
  "session_id",
] as const;

export async function status(file: string, flags: SettingFlags & { reporter: ReporterName }): Promise<void> {
  const campaign = readCampaign(file);
  const figures = await withStore(loadSettings({ ...flags, needsModel: false }), notify, ({ db }) =>
    campaignStatus(db, campaign.name),
  );
  printResult(flags.reporter, figures, () => statusText(campaign, figures));
}

export async function ledger(
  file: string,
  flags: SettingFlags & { format?: "csv" | "json"; out?: string },
): Promise<void> {
  const { name } = readCampaign(file);
  const settings = loadSettings({ ...flags, needsModel: false });
  const { out = "-", format = /\.json$/i.test(out) ? "json" : "csv" } = flags;
  const entries = await withStore(settings, notify, ({ db }) => readLedger(db, name));
  const rows = entries.map((entry) =>
    Object.fromEntries(LEDGER_COLUMNS.map((column) => [column, entry[column]])),
  );
  const content =
    format === "json"
      ? `${toJson({ campaign: name, ledger: rows }, 2)}\n`
      : toCsv({ columns: LEDGER_COLUMNS, rows });
  writeOutput(content, out, settings.home, `ledger.${format}`);
}

function statusText(
  { name, url, budget }: Campaign,
  { states, personas, variety, cost }: CampaignStatus,
): string {
  const heading = `${name}, on ${url ?? "the sandbox"}`;
  if (personas.length === 0) return `${heading}\nIt has no cast yet. Run seeding cast.`;
  const rows = [...personas, { name: "All", states }].map((one) => [
    one.name,
    ...DRAFT_STATES.map((state) => one.states[state]),
  ]);
  const listed = (counts: { key: string; count: number }[]) =>
    counts.map(({ key, count }) => `${key} ${count}`).join(", ") || "none";
  const percent = (share: number | null) => (share === null ? "unknown" : `${Math.round(100 * share)}%`);
  const unpriced = cost.unpriced_tokens ? `, ${cost.unpriced_tokens} of them at an unknown price` : "";
  return [
    heading,
    "",
    table(["Persona", ...DRAFT_STATES], rows),
    "",
    `Languages: ${listed(variety.languages)}`,
    `Topics: ${listed(variety.topics)}`,
    `Written by: ${listed(variety.models)}`,
    `Mean length: ${Math.round(variety.mean_length ?? 0)} characters`,
    `Mean similarity to the nearest draft: ${percent(variety.mean_nearest_similarity)}`,
    `Distinct character runs: ${percent(variety.distinct_share)}`,
    `Cost: ${formatCost(cost.cost_usd)} of ${formatCost(budget.cost_limit)}; ${cost.tokens} tokens${unpriced}`,
  ].join("\n");
}

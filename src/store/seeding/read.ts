import { sql } from "kysely";
import type { Database } from "../tables.js";
import type { Draft, LedgerEntry, Member } from "./tables.js";

export function readCast(db: Database, campaign: string): Promise<Member[]> {
  return db
    .selectFrom("cast_members")
    .selectAll()
    .where("campaign", "=", campaign)
    .orderBy("position")
    .execute();
}

export function readDrafts(db: Database, campaign: string): Promise<Draft[]> {
  return db.selectFrom("drafts").selectAll().where("campaign", "=", campaign).orderBy("draft_id").execute();
}

export function readLedger(db: Database, campaign: string): Promise<LedgerEntry[]> {
  return db
    .selectFrom("ledger")
    .selectAll()
    .where("campaign", "=", campaign)
    .orderBy("posted_at")
    .orderBy("id")
    .execute();
}

export interface Spending {
  tokens: number;
  /** Of the calls whose price is known. */
  cost_usd: number;
  unpriced_tokens: number;
}

/** The campaign's own calls, and the stored walks that carry its name in `labels.campaign`. */
export async function readSpending(db: Database, campaign: string): Promise<Spending> {
  const { rows } = await sql<Spending>`
    select coalesce(sum(tokens), 0) as tokens, coalesce(sum(cost_usd), 0) as cost_usd,
      coalesce(sum(tokens) filter (where cost_usd is null), 0) as unpriced_tokens
    from (
      select input_tokens + output_tokens as tokens, cost_usd from campaign_calls where campaign = ${campaign}
      union all
      select input_tokens + output_tokens, cost_usd from sessions where spec -> 'labels' ->> 'campaign' = ${campaign}
    ) spent`.execute(db);
  return rows[0] ?? { tokens: 0, cost_usd: 0, unpriced_tokens: 0 };
}

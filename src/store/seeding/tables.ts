import type { ColumnType, Generated, Selectable } from "kysely";
import type { Persona } from "../../persona/persona.js";

export const DRAFT_STATES = [
  "draft",
  "approved",
  "rejected",
  "publishing",
  "published",
  "uncertain",
  "failed",
] as const;
export type DraftState = (typeof DRAFT_STATES)[number];

type Time = ColumnType<Date, Date | string, Date | string>;

export interface SeedingTables {
  campaigns: {
    name: string;
    file: string;
    site: string;
    url: string | null;
    definition: ColumnType<unknown, string, string>;
    created_at: Generated<Date>;
  };
  cast_members: {
    member_id: Generated<number>;
    campaign: string;
    position: number;
    source: string;
    name: string;
    persona: ColumnType<Persona, string, never>;
    voice: string;
    interests: string[];
    /** The three rates add up to 1: how the member divides its return visits. */
    post_rate: number;
    reply_rate: number;
    explore_rate: number;
    last_engaged_at: Date | null;
    created_at: Generated<Date>;
  };
  drafts: {
    draft_id: Generated<number>;
    campaign: string;
    member_id: number;
    text: string;
    original_text: string | null;
    language: string;
    topic: string | null;
    model: string;
    state: Generated<DraftState>;
    reply_to: string | null;
    reply_to_id: string | null;
    reply_to_url: string | null;
    engaged: Generated<boolean>;
    sent_at: Date | null;
    sent_url: string | null;
    sent_text: string | null;
    sent_session_id: string | null;
    error: string | null;
    created_at: Generated<Date>;
    updated_at: Generated<Date>;
  };
  ledger: {
    id: Generated<number>;
    campaign: string;
    draft_id: number;
    posted_at: Time;
    url: string;
    site_message_id: string | null;
    text: string;
    persona: string;
    model: string;
    reply_to_id: string | null;
    session_id: string | null;
    created_at: Generated<Date>;
  };
  campaign_calls: {
    id: Generated<number>;
    campaign: string;
    model: string;
    purpose: string;
    status: string;
    input_tokens: number;
    output_tokens: number;
    cost_usd: number | null;
    created_at: Generated<Date>;
  };
}

export type Member = Selectable<SeedingTables["cast_members"]>;
export type Draft = Selectable<SeedingTables["drafts"]>;
export type LedgerEntry = Selectable<SeedingTables["ledger"]>;

export const SEEDING_TABLES = ["campaigns", "cast_members", "drafts", "ledger", "campaign_calls"] as const;

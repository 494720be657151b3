import type { ColumnType, Generated, Kysely } from "kysely";
import type { z } from "zod";
import type { stepDetailSchema } from "../trace/events.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import { FINDING_TABLES, type FindingTables } from "./findings/tables.js";
import type { QueueTables } from "./queue/tables.js";
import { SEEDING_TABLES, type SeedingTables } from "./seeding/tables.js";

// Columns are nullable where a row adopted from void-walker has no value.

type Time = ColumnType<Date, Date | string, Date | string>;
type Json<T> = ColumnType<T | null, string | null, string | null>;

interface WalkRow {
  id: Generated<number>;
  session_id: string;
  timestamp: Time;
  created_at: Generated<Date>;
}

interface StepRow extends WalkRow {
  step: number | null;
}

export interface Tables extends FindingTables, QueueTables, SeedingTables {
  runs: {
    run_id: string;
    command: string;
    seed: string;
    version: string;
    start_time: Time;
    end_time: Time;
    created_at: Generated<Date>;
  };
  sessions: {
    session_id: string;
    parent_session_id: string | null;
    run_id: string | null;
    site: string;
    start_time: Time;
    end_time: ColumnType<Date | null, Date | string, Date | string>;
    model: string | null;
    model_name: string | null;
    model_temperature: number | null;
    seed: string | null;
    spec: Json<WalkSpec>;
    retained: Generated<boolean>;
    name: string | null;
    system_prompt: string | null;
    mood: string | null;
    valence: number | null;
    arousal: number | null;
    mood_shifts: number;
    current_url: string | null;
    initial_url: string | null;
    is_friend: boolean;
    total_actions: number;
    total_invited: number;
    messages_sent: number;
    messages_refused: number;
    input_tokens: number;
    output_tokens: number;
    cost_usd: number | null;
    summary: string | null;
    exit_reason: string | null;
    error: string | null;
    created_at: Generated<Date>;
  };
  returning_walkers: {
    name: string;
    persona: ColumnType<unknown, string, never>;
    visits: number;
    recollections: ColumnType<unknown, string, string>;
    created_at: Generated<Date>;
  };
  studies: {
    study_id: string;
    name: string;
    file: string;
    definition: ColumnType<unknown, string, string>;
    created_at: Generated<Date>;
  };
  study_walks: {
    study_id: string;
    position: number;
    cell: ColumnType<Record<string, string>, string, never>;
    replicate: number;
    pair: number;
    unit: string;
    visit: number;
    spec: ColumnType<unknown, string, never>;
    created_at: Generated<Date>;
  };
  personas: WalkRow & {
    name: string | null;
    age: number | null;
    generation: string | null;
    gender: string | null;
    country: string | null;
    country_code: string | null;
    mother_language: string | null;
    second_languages: string[] | null;
    archetype: string | null;
    archetype_description: string | null;
    social_tendency: string | null;
    attention_span: string | null;
    mood: string | null;
    is_friend: boolean;
    system_prompt: string | null;
  };
  actions: StepRow & {
    name: string;
    node: string | null;
    llm_prompt: string | null;
    llm_answer: string | null;
    llm_reason: string | null;
    function_result: string | null;
    ok: boolean | null;
    duration_ms: number | null;
    url: string | null;
    detail: Json<z.output<typeof stepDetailSchema>>;
  };
  messages: StepRow & {
    message: string;
    status: "sent" | "refused" | "unconfirmed" | "seen";
    is_sent: boolean | null;
    refusal: string | null;
    url: string | null;
    site_message_id: string | null;
    reply_to: string | null;
    reply_to_id: string | null;
    last_read_messages: string[] | null;
  };
  reflections: StepRow & {
    action_name: string;
    mood_before: string | null;
    mood_after: string | null;
    valence_before: number | null;
    arousal_before: number | null;
    valence: number | null;
    arousal: number | null;
    reflection: string | null;
  };
  invites: StepRow & {
    name: string | null;
    friends_name: string | null;
    common_language: string | null;
    shared_url: string | null;
    message: string | null;
    friend_session_id: string | null;
    refusal: string | null;
  };
  feedback: StepRow & { feedback_text: string };
  results: StepRow & { kind: string; data: ColumnType<unknown, string, string> };
  screenshots: StepRow & { jpeg: Buffer };
  model_calls: StepRow & {
    model: string;
    purpose: string;
    attempt: number;
    status: string;
    input_tokens: number;
    output_tokens: number;
    cost_usd: number | null;
    latency_ms: number;
    reply: string | null;
    error: string | null;
  };
}

export type Database = Kysely<Tables>;

/** The tables whose rows belong to one session. */
export const WALK_TABLES = [
  "personas",
  "actions",
  "messages",
  "reflections",
  "invites",
  "feedback",
  "model_calls",
  "screenshots",
  "results",
] as const satisfies readonly (keyof Tables)[];

export const TABLE_NAMES = [
  "runs",
  "sessions",
  ...WALK_TABLES,
  "returning_walkers",
  "studies",
  "study_walks",
  ...FINDING_TABLES,
  ...SEEDING_TABLES,
] as const satisfies readonly (keyof Tables)[];

// What the server sends and the pages read. Types only, so both sides can import it.

import type { toolUsageOf } from "../src/report/sheets.js";
import type { Story } from "../src/report/story.js";
import type { StudySummary } from "../src/research/report/summary.js";
import type { CampaignStatus } from "../src/seeding/status.js";
import type { FindingDetail } from "../src/store/findings/detail.js";
import type { FindingSummary } from "../src/store/findings/list.js";
import type { LiveWalker } from "../src/store/live.js";
import type { SessionRecord } from "../src/store/read-session.js";
import type { Draft } from "../src/store/seeding/tables.js";

export type { CampaignStatus, FindingDetail, FindingSummary };

/** A value after JSON: dates have become ISO strings. */
export type Wire<T> = T extends Date ? string : T extends object ? { [Key in keyof T]: Wire<T[Key]> } : T;

/** The query parameters of every route that covers many sessions, and of every page. */
export interface Filters {
  run?: string;
  model?: string;
  site?: string;
  mind?: "offline" | "model";
  /** Days as YYYY-MM-DD in UTC, both included. */
  from?: string;
  to?: string;
}

export interface StudyRow extends Pick<StudySummary, "progress"> {
  study_id: string;
  name: string;
  question: string | null;
  created_at: string;
  factors: string[];
  models: string[];
}

export interface StudyDetail extends StudyRow, StudySummary {
  cells: (StudySummary["cells"][number] & { sessions: SessionLink[] })[];
}

export interface SeedingFigures {
  /** Newest first. `url` is null for the sandbox. */
  campaigns: { name: string; url: string | null }[];
  /** Of the campaign that `campaign` names, or of the newest. */
  status: CampaignStatus | null;
}

/** A draft, with its ledger entry once it is posted. */
export interface DraftRow
  extends Pick<Draft, "draft_id" | "text" | "state" | "language" | "model" | "reply_to" | "error"> {
  persona: string;
  posted_at: string | null;
  url: string | null;
  site_message_id: string | null;
}

/** Every failure. The status is 503, and the code `database_unreachable`, while Postgres is down. */
export interface ApiError {
  error: { code: string; message: string };
}

export interface Count {
  key: string;
  count: number;
}

export interface Paged<Row> {
  rows: Row[];
  total: number;
  /** From 1. */
  page: number;
  page_size: number;
  /** Set when a search covered only part of a large table. Show it beside the rows. */
  note?: string;
}

export interface SessionLink {
  session_id: string;
  name: string | null;
}

export interface FilterOptions {
  /** Stored sessions, whatever the filters. */
  total_sessions: number;
  /** The latest 200, newest first. */
  runs: { run_id: string; command: string; start_time: string; sessions: number }[];
  models: string[];
  sites: string[];
}

export interface Overview {
  sessions: number;
  offline_sessions: number;
  actions: number;
  messages_sent: number;
  messages_refused: number;
  mood_shifts: number;
  tokens: number;
  /** The sum of the known costs. */
  cost_usd: number;
  unpriced_sessions: number;
  bucket: "minute" | "hour" | "day" | "week";
  over_time: { time: string; offline: number; model: number }[];
  tools: Count[];
  friend_or_solo: {
    kind: "friend" | "solo";
    sessions: number;
    mean_actions: number;
    mean_messages: number;
  }[];
  exit_reasons: Count[];
}

export interface SessionRow extends SessionLink {
  start_time: string;
  model: string | null;
  site: string;
  archetype: string | null;
  country: string | null;
  starting_mood: string | null;
  mood: string | null;
  is_friend: boolean;
  total_actions: number;
  messages_sent: number;
  exit_reason: string | null;
  summary: string | null;
}

export type SessionDetail = Wire<SessionRecord> & {
  tools: Wire<ReturnType<typeof toolUsageOf>>;
  inviter: SessionLink | null;
  friends: SessionLink[];
  /** The steps with an image at /api/sessions/ID/screenshots/STEP: the view after that many actions. */
  screenshot_steps: number[];
};

export interface PersonaFigures {
  total: number;
  /** `code` is ISO 3166 alpha-2 where it is known. */
  countries: (Count & { code: string | null })[];
  archetypes: Count[];
  generations: Count[];
  mother_languages: Count[];
  second_languages: Count[];
  social_tendencies: Count[];
}

export interface MoodFigures {
  reflections: number;
  shifts: number;
  shifted_into: Count[];
  /** Among the 16 commonest moods, staying put included. */
  transitions: { from: string; to: string; count: number }[];
  /** Steps 0 to 50. */
  valence_by_step: { archetype: string; step: number; valence: number; count: number }[];
  before_shifts: { action: string; reflections: number; shifts: number }[];
}

export interface SocialLink {
  from: SessionLink;
  /** Null for an invite that was not delivered or whose walk is not stored, and for a stranger's message. */
  to: SessionLink | null;
  time: string;
  text: string | null;
  /** The invited name, or the message answered. */
  target: string | null;
}

export interface SocialFigures {
  invites_delivered: number;
  invites_refused: number;
  replies: number;
  replies_to_walkers: number;
  /** The latest 200 of each. */
  invite_links: SocialLink[];
  reply_links: SocialLink[];
}

export interface TableInfo {
  name: string;
  columns: { name: string; type: string }[];
}

/** Long values are clipped, and binary ones are given as their size. */
export type TableRow = Record<string, string | number | boolean | null>;

/** Each `data:` of the event stream /api/live. */
export interface LiveState {
  database: "up" | "down";
  walkers: LiveWalker[];
}

/** The JSON routes. Lists take `q`, `sort`, `order` (asc or desc) and `page`; a table also takes `column`. */
export interface Routes {
  "/api/filters": FilterOptions;
  "/api/overview": Overview;
  "/api/sessions": Paged<SessionRow>;
  "/api/sessions/:id": SessionDetail;
  "/api/sessions/:id/story": Story;
  "/api/findings": Paged<FindingSummary>;
  "/api/findings/:id": FindingDetail;
  "/api/studies": StudyRow[];
  "/api/studies/:id": StudyDetail;
  "/api/seeding": SeedingFigures;
  "/api/seeding/drafts": Paged<DraftRow>;
  "/api/personas": PersonaFigures;
  "/api/mood": MoodFigures;
  "/api/social": SocialFigures;
  "/api/tables": TableInfo[];
  "/api/tables/:name": Paged<TableRow>;
}

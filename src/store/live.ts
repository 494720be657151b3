import { sql } from "kysely";
import { z } from "zod";
import type { Database } from "./tables.js";

export const LIVE_CHANNEL = "voidwalk_live";

/** A running walker is announced at least this often, so silence means that its process has died. */
export const LIVE_HEARTBEAT_MS = 750;

/** Where one walker is. Its texts are clipped to stay well within NOTIFY's 8,000 bytes. */
export const liveWalkerSchema = z.object({
  session_id: z.uuid(),
  run_id: z.uuid(),
  name: z.string(),
  archetype: z.string(),
  country: z.string(),
  model: z.string(),
  site: z.string(),
  is_friend: z.boolean(),
  start_time: z.iso.datetime(),
  node: z.string(),
  step: z.int(),
  action_limit: z.int(),
  mood: z.string(),
  thought: z.string().nullable(),
  last_action: z.string().nullable(),
  url: z.string().nullable(),
  /** True in a walker's last announcement. */
  has_ended: z.boolean(),
});

export type LiveWalker = z.output<typeof liveWalkerSchema>;

/** NOTIFY writes no table. */
export async function announce(db: Database, walkers: readonly LiveWalker[]): Promise<void> {
  const payloads = walkers.map((walker) => JSON.stringify(walker));
  await sql`select pg_notify(${LIVE_CHANNEL}, payload) from unnest(${payloads}::text[]) payload`.execute(db);
}

import { positionIn } from "../../sites/void-cast/position.js";
import type { LedgerEntry } from "../../store/seeding/tables.js";
import type { Receipt } from "./intents.js";
import { type Cast, squeezed } from "./listing.js";

const CLOCK_SKEW_MS = 10 * 60_000;
// The address bar rounds the place.
const NEAR_UNITS = 5;

export interface Intent {
  sent_at: Date;
  sent_url: string;
  sent_text: string;
}

export type Search =
  | { found: Receipt }
  /** The message is not in a list that can be trusted. */
  | { absent: true }
  | { doubt: string };

/** Looks for a message in void-cast's list. `ledger` is oldest first. */
export function searchCasts(
  { sent_at, sent_url, sent_text }: Intent,
  casts: readonly Cast[],
  ledger: readonly Pick<LedgerEntry, "site_message_id" | "posted_at">[],
): Search {
  const recorded = ledger.filter(({ site_message_id }) => site_message_id !== null);
  const taken = new Set(recorded.map(({ site_message_id }) => site_message_id));
  const text = squeezed(sent_text);
  const place = positionIn(sent_url);
  const alike = casts.filter((cast) => !taken.has(cast.id) && squeezed(cast.text) === text);
  const match = alike.find(
    ({ x, y, createdAt }) =>
      place &&
      Math.hypot(x - place.x, y - place.y) <= NEAR_UNITS &&
      createdAt.getTime() >= sent_at.getTime() - CLOCK_SKEW_MS,
  );
  if (match) return { found: { site_message_id: match.id, posted_at: match.createdAt } };
  if (alike.length > 0) return { doubt: "The site has the same text, but at another place or time." };

  // void-cast answers with an empty list when its database fails, stores posts late, and deletes old ones.
  if (casts.length === 0)
    return { doubt: "The site lists no messages, as it also does when its database fails." };
  const witnesses = [recorded.findLast(({ posted_at }) => posted_at <= sent_at), recorded.at(-1)];
  const isWhole = witnesses.every((entry) => !entry || casts.some(({ id }) => id === entry.site_message_id));
  return isWhole
    ? { absent: true }
    : { doubt: "The site's list lacks messages that are known to have been posted." };
}

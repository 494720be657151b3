import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../config/errors.js";
import type { Runtime } from "../../run/runtime.js";
import { readDrafts, readLedger } from "../../store/seeding/read.js";
import type { Draft } from "../../store/seeding/tables.js";
import type { Campaign } from "../campaign.js";
import { siteContent } from "../site-content.js";
import { moveDraft, recordPost } from "./intents.js";
import { listCasts, squeezed } from "./listing.js";
import { type Intent, type Search, searchCasts } from "./search.js";

// void-cast's list is up to 2 s late.
const LIST_LAG_MS = 3_000;
const POLL_MS = 1_000;

type Pending = Draft & Intent;

/**
 * Records the messages that were sent without a verdict and are on the site. Returns their draft ids. With
 * `isFinal` it also rules on the rest, for which no walk of the campaign may be under way.
 */
export async function recover(runtime: Runtime, campaign: Campaign, isFinal: boolean): Promise<number[]> {
  const { signal, notify, settings } = runtime;
  const { db } = runtime.store;
  // From now and not from the intent: the sender may have stalled before its click.
  const patienceMs = settings.config.wait_timeout * 1000 + LIST_LAG_MS;
  const certainAt = performance.now() + patienceMs;
  const recovered: number[] = [];
  for (let isFirstLook = true; ; isFirstLook = false) {
    const pending = (await readDrafts(db, campaign.name)).filter(isPending);
    if (pending.length === 0) return recovered;
    const isLastLook = isFinal && (!campaign.url || performance.now() >= certainAt);
    const search = await searcher(runtime, campaign);
    let waiting = 0;
    for (const draft of pending) {
      const outcome = await search(draft);
      if ("found" in outcome) {
        await recordPost(db, draft.draft_id, outcome.found);
        recovered.push(draft.draft_id);
        notify(
          `Draft ${draft.draft_id} was sent without a record. It is on the site, and now in the ledger.`,
        );
      } else if (draft.state !== "publishing") continue;
      else if (!isLastLook) waiting += 1;
      else if ("doubt" in outcome) await moveDraft(db, draft, ["publishing", "uncertain"], outcome.doubt);
      // An intent carries an error when the site refused the message.
      else await moveDraft(db, draft, ["publishing", draft.error ? "failed" : "approved"], draft.error);
    }
    if (!isFinal || waiting === 0) return recovered;
    if (isFirstLook)
      notify(`Watching the site for up to ${patienceMs / 1000} s, for ${waiting} unconfirmed message(s).`);
    await sleep(POLL_MS, undefined, { signal });
  }
}

export function isPending(draft: Draft): draft is Pending {
  return (draft.state === "publishing" || draft.state === "uncertain") && draft.sent_at !== null;
}

async function searcher(
  { store, signal }: Runtime,
  campaign: Campaign,
): Promise<(intent: Intent) => Search | Promise<Search>> {
  // The sandbox it went to has vanished.
  if (!campaign.url) return () => ({ absent: true });
  try {
    if (campaign.site === "web") {
      const page = squeezed((await siteContent(campaign, signal)).join(""));
      return ({ sent_text }) =>
        page.includes(squeezed(sent_text))
          ? { found: { site_message_id: null } }
          : { doubt: "It may have been submitted, and the page does not show it." };
    }
    const casts = await listCasts(campaign.url, signal);
    // Read for each draft, so that two of them cannot claim one message.
    return async (intent) => searchCasts(intent, casts, await readLedger(store.db, campaign.name));
  } catch (error) {
    signal.throwIfAborted();
    return () => ({ doubt: messageOf(error) });
  }
}

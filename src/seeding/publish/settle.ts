import { UsageError } from "../../config/errors.js";
import { readDrafts } from "../../store/seeding/read.js";
import type { DraftState } from "../../store/seeding/tables.js";
import type { Store } from "../../store/store.js";
import { moveDraft, recordPost } from "./intents.js";
import { withCampaignLock } from "./lock.js";

export interface Rulings {
  /** Uncertain drafts that the owner has seen on the site. */
  posted: readonly number[];
  /** Uncertain or failed drafts that are not there, to be approved again. */
  retry: readonly number[];
}

/** Applies all the owner's rulings or none. */
export function settleDrafts(store: Store, campaign: string, { posted, retry }: Rulings): Promise<void> {
  const both = posted.find((id) => retry.includes(id));
  if (both !== undefined)
    throw new UsageError(
      "draft_unsettled",
      `Draft ${both} is given to both --posted and --retry. Choose one.`,
    );
  return withCampaignLock(store, campaign, () =>
    store.db.transaction().execute(async (db) => {
      const drafts = await readDrafts(db, campaign);
      const find = (id: number, flag: string, states: DraftState[]) => {
        const draft = drafts.find(({ draft_id }) => draft_id === id);
        if (draft && states.includes(draft.state)) return draft;
        const problem = draft
          ? `The state of draft ${id} is "${draft.state}".`
          : `The campaign has no draft ${id}.`;
        throw new UsageError(
          "draft_unsettled",
          `${problem} ${flag} takes drafts that are ${states.join(" or ")}, which --dry-run lists. Nothing was changed.`,
        );
      };
      for (const id of posted)
        await recordPost(db, find(id, "--posted", ["uncertain"]).draft_id, { site_message_id: null });
      for (const id of retry) {
        const draft = find(id, "--retry", ["uncertain", "failed"]);
        await moveDraft(db, draft, [draft.state, "approved"], null);
      }
    }),
  );
}

import { sql } from "kysely";
import { UsageError } from "../../config/errors.js";
import type { Draft, DraftState } from "../../store/seeding/tables.js";
import type { Database } from "../../store/tables.js";
import type { Campaign } from "../campaign.js";
import { Gates } from "../gates/gates.js";
import { siteContent } from "../site-content.js";

export interface Decision {
  /** As the reviewer saw it. */
  draft: Draft;
  state: DraftState;
  text: string;
}

/** It is on the site, or may be. */
export function isSent(state: DraftState): boolean {
  return state === "publishing" || state === "published" || state === "uncertain";
}

/** An edit must differ from the site and from every draft that may yet reach it. */
export async function gatesForEdits(campaign: Campaign, drafts: readonly Pick<Draft, "state" | "text">[]) {
  const standing = drafts.filter(({ state }) => state !== "rejected").map(({ text }) => text);
  return new Gates(campaign, [...standing, ...(await siteContent(campaign))]);
}

/** Saves all or none. A draft that has changed since the reviewer saw it stops them all. */
export function saveDecisions(db: Database, decisions: readonly Decision[]): Promise<void> {
  return db.transaction().execute(async (transaction) => {
    for (const { draft, state, text } of decisions) {
      const original = draft.original_text ?? draft.text;
      const { numUpdatedRows } = await transaction
        .updateTable("drafts")
        .set({
          state,
          text,
          original_text: text === original ? null : original,
          error: null,
          updated_at: sql`now()`,
        })
        .where("draft_id", "=", draft.draft_id)
        .where("state", "=", draft.state)
        .where("text", "=", draft.text)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows > 0) continue;
      const problem = `Another command changed draft ${draft.draft_id} meanwhile, so this was not saved.`;
      throw new UsageError("draft_changed", `${problem} Review it again.`);
    }
  });
}

export function tally(decisions: readonly Decision[]): string {
  const movedTo = (wanted: DraftState) =>
    decisions.filter(({ draft, state }) => state === wanted && draft.state !== wanted).length;
  const edited = decisions.filter(({ draft, text }) => text !== draft.text).length;
  const reopened = movedTo("draft") ? `, ${movedTo("draft")} put back for review` : "";
  return `${movedTo("approved")} approved, ${movedTo("rejected")} rejected, ${edited} edited${reopened}`;
}

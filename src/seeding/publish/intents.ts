import { sql } from "kysely";
import type { Draft, DraftState } from "../../store/seeding/tables.js";
import type { Database } from "../../store/tables.js";
import { storable } from "../../trace/text.js";

/** A draft as a walk carries it. */
export interface Parcel {
  draft_id: number;
  /** As it was approved. */
  text: string;
  /** As the site receives it. */
  posted: string;
}

export interface Receipt {
  site_message_id: string | null;
  /** By default, those of the intent. */
  posted_at?: Date;
  url?: string;
}

/** Commits the intent to send. False when the draft has been edited, rejected or taken since it was read. */
export async function commitIntent(db: Database, parcel: Parcel, url: string, sessionId: string) {
  const { numUpdatedRows } = await db
    .updateTable("drafts")
    .set({
      state: "publishing",
      sent_at: new Date(),
      sent_url: url,
      sent_text: parcel.posted,
      sent_session_id: sessionId,
      error: null,
      updated_at: new Date(),
    })
    .where("draft_id", "=", parcel.draft_id)
    .where("state", "=", "approved")
    .where("text", "=", parcel.text)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0;
}

/** Turns an intent into a ledger row. One statement, so the draft and the ledger never disagree. */
export async function recordPost(db: Database, draftId: number, receipt: Receipt): Promise<void> {
  await sql`
    with posted as (
      update drafts set state = 'published', error = null, updated_at = now()
      where draft_id = ${draftId} and state in ('publishing', 'uncertain')
      returning *
    )
    insert into ledger (campaign, draft_id, posted_at, url, site_message_id, text, persona, model, reply_to_id, session_id)
    select posted.campaign, draft_id, coalesce(${receipt.posted_at ?? null}, sent_at),
      coalesce(${receipt.url ?? null}, sent_url), ${receipt.site_message_id}, sent_text, cast_members.name, model,
      reply_to_id, sent_session_id
    from posted join cast_members using (member_id)`.execute(db);
}

/** Does nothing unless the draft is still in the state `from`. */
export async function moveDraft(
  db: Database,
  { draft_id }: Pick<Draft, "draft_id">,
  [from, to]: [DraftState, DraftState],
  error: string | null,
): Promise<void> {
  await db
    .updateTable("drafts")
    .set({ state: to, error: error && storable(error), updated_at: new Date() })
    .where("draft_id", "=", draft_id)
    .where("state", "=", from)
    .execute();
}

/** How many messages any campaign has sent to the origin since then, answered or not. */
export async function countSentSince(db: Database, origin: string, since: Date): Promise<number> {
  const sent = await db.selectFrom("drafts").select("sent_url").where("sent_at", ">", since).execute();
  return sent.filter(({ sent_url }) => sent_url?.startsWith(`${origin}/`)).length;
}

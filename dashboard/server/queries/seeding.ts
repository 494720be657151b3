import { sql } from "kysely";
import { z } from "zod";
import { UsageError } from "../../../src/config/errors.js";
import { campaignStatus } from "../../../src/seeding/status.js";
import { DRAFT_STATES } from "../../../src/store/seeding/tables.js";
import type { DraftRow, Paged, SeedingFigures } from "../../api.js";
import { choiceOf, listSchema, PAGE_SIZE, parseParameters, plainText } from "../parameters.js";
import { anyContains, listOf, oneRow, type Query } from "./query.js";

const figuresSchema = z.object({ campaign: plainText.optional() });
const draftsSchema = listSchema(["id"]).extend({
  campaign: plainText.optional(),
  state: choiceOf(DRAFT_STATES).optional(),
});

export const seedingFigures: Query<SeedingFigures> = async (db, { parameters }) => {
  const campaigns = await db
    .selectFrom("campaigns")
    .select(["name", "url"])
    .orderBy("created_at", "desc")
    .execute();
  const { campaign = campaigns[0]?.name } = parseParameters(figuresSchema, parameters);
  if (campaign === undefined) return { campaigns, status: null };
  if (campaigns.some(({ name }) => name === campaign))
    return { campaigns, status: await campaignStatus(db, campaign) };
  throw new UsageError("not_found", "There is no such campaign. Open /seeding to see those there are.");
};

export const draftList: Query<Paged<DraftRow>> = async (db, { parameters }) => {
  const { campaign, state, q, order, page } = parseParameters(draftsSchema, parameters);
  const chosen = sql`
    from drafts d join cast_members m using (member_id) left join ledger l using (draft_id)
    where ${campaign ? sql`d.campaign = ${campaign}` : sql`true`} and ${state ? sql`d.state = ${state}` : sql`true`}
      and ${anyContains([sql`d.text`, sql`m.name`, sql`d.language`, sql`l.site_message_id`], q)}`;
  const rows = sql`
    select draft_id, coalesce(l.text, d.text) as text, d.state, m.name as persona, d.language, d.model, d.reply_to,
      d.error, l.posted_at, l.url, l.site_message_id
    ${chosen} order by draft_id ${order === "desc" ? sql`desc` : sql`asc`}
    limit ${PAGE_SIZE} offset ${(page - 1) * PAGE_SIZE}`;
  const found = await oneRow(
    db,
    sql<
      Pick<Paged<DraftRow>, "rows" | "total">
    >`select ${listOf(rows)} as rows, (select count(*) ${chosen}) as total`,
  );
  return { ...found, page, page_size: PAGE_SIZE };
};

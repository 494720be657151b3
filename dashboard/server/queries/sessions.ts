import { sql } from "kysely";
import type { Paged, SessionRow } from "../../api.js";
import { sessionMatches } from "../filters.js";
import { listSchema, PAGE_SIZE, parseParameters } from "../parameters.js";
import { anyContains, direction, listOf, oneRow, type Query } from "./query.js";

const COLUMNS = {
  session_id: sql`s.session_id`,
  name: sql`s.name`,
  start_time: sql`s.start_time`,
  model: sql`s.model`,
  site: sql`s.site`,
  archetype: sql`p.archetype`,
  country: sql`p.country`,
  starting_mood: sql`p.mood`,
  mood: sql`s.mood`,
  is_friend: sql`coalesce(s.is_friend, false)`,
  total_actions: sql`coalesce(s.total_actions, 0)`,
  messages_sent: sql`s.messages_sent`,
  exit_reason: sql`s.exit_reason`,
  summary: sql`s.summary`,
} satisfies Record<keyof SessionRow, unknown>;

const SEARCHED = [
  "session_id",
  "name",
  "model",
  "site",
  "archetype",
  "country",
  "starting_mood",
  "mood",
  "exit_reason",
  "summary",
] as const;

const schema = listSchema(Object.keys(COLUMNS));

export const sessionList: Query<Paged<SessionRow>> = async (db, { filters, parameters }) => {
  const { q, sort, page, order = sort ? "asc" : "desc" } = parseParameters(schema, parameters);
  const selected = Object.entries(COLUMNS).map(([name, value]) => sql`${value} as ${sql.id(name)}`);
  const searched = SEARCHED.map((name) => COLUMNS[name]);
  const found = await oneRow(
    db,
    sql<{ rows: SessionRow[]; total: number }>`
      with found as (
        select ${sql.join(selected)} from sessions s left join personas p using (session_id)
        where ${sessionMatches(filters)} and ${anyContains(searched, q)}
      )
      select (select count(*) from found) as total, ${listOf(sql`
        select * from found
        order by ${sql.id(sort ?? "start_time")} ${direction(order, true)}, start_time desc, session_id
        limit ${PAGE_SIZE} offset ${(page - 1) * PAGE_SIZE}`)} as rows`,
  );
  return { ...found, page, page_size: PAGE_SIZE };
};

import { sql } from "kysely";
import type { SocialFigures } from "../../api.js";
import { rowMatches } from "../filters.js";
import { listOf, oneRow, type Query } from "./query.js";

const LATEST = 200;

const linkTo = (sessionId: string) => sql`(
  select json_build_object('session_id', session_id, 'name', name) from sessions
  where session_id = ${sql.ref(sessionId)})`;

export const socialFigures: Query<SocialFigures> = (db, { filters }) => {
  const invites = sql`invites i where ${rowMatches(filters, "i")}`;
  const replies = sql`messages m where status = 'sent' and reply_to is not null and ${rowMatches(filters, "m")}`;
  const answered = sql`messages o where o.status = 'sent' and o.site_message_id = m.reply_to_id`;
  return oneRow(
    db,
    sql<SocialFigures>`select
      (select count(*) from ${invites} and friend_session_id is not null) as invites_delivered,
      (select count(*) from ${invites} and friend_session_id is null) as invites_refused,
      (select count(*) from ${replies}) as replies,
      (select count(*) from ${replies} and exists (select from ${answered})) as replies_to_walkers,
      ${listOf(sql`
        select ${linkTo("i.session_id")} as "from", ${linkTo("i.friend_session_id")} as "to",
          timestamp as time, message as text, friends_name as target
        from (select * from ${invites} and session_id is not null order by timestamp desc, id desc limit ${LATEST}) i
        order by timestamp desc, id desc`)} as invite_links,
      ${listOf(sql`
        select ${linkTo("m.session_id")} as "from", ${linkTo("author.session_id")} as "to",
          timestamp as time, message as text, reply_to as target
        from (select * from ${replies} and session_id is not null order by timestamp desc, id desc limit ${LATEST}) m
        -- Sandboxes with one seed hand out the same ids, so the message nearest in time is the one.
        left join lateral (
          select o.session_id from ${answered} order by abs(extract(epoch from o.timestamp - m.timestamp)) limit 1
        ) author on true
        order by timestamp desc, id desc`)} as reply_links`,
  );
};

import { toolUsageOf } from "../../../src/report/sheets.js";
import { readSession } from "../../../src/store/read-session.js";
import type { SessionDetail, Wire } from "../../api.js";
import type { Query } from "./query.js";

export const sessionDetail: Query<SessionDetail> = async (db, { parameters }) => {
  const record = await readSession(db, parameters.id ?? "");
  const { session_id, parent_session_id } = record.session;
  const links = db.selectFrom("sessions").select(["session_id", "name"]).orderBy("start_time");
  const screenshots = await db
    .selectFrom("screenshots")
    .select("step")
    .distinct()
    .where("session_id", "=", session_id)
    .orderBy("step")
    .execute();
  return toWire({
    ...record,
    tools: toolUsageOf(record.actions),
    inviter: (await links.where("session_id", "=", parent_session_id).executeTakeFirst()) ?? null,
    friends: await links.where("parent_session_id", "=", session_id).execute(),
    screenshot_steps: screenshots.flatMap(({ step }) => step ?? []),
  });
};

/** Only the type changes: the dates become strings when the answer is serialised. */
function toWire<T>(value: T): Wire<T> {
  return value as Wire<T>;
}

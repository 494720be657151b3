import { UsageError } from "../../config/errors.js";
import { storable } from "../../trace/text.js";
import type { Database } from "../tables.js";
import { findFingerprint } from "./detail.js";
import type { FindingStatus } from "./tables.js";

/** Changes a finding's status and adds that to its history. Saying the same again changes nothing. */
export async function setStatus(db: Database, idOrPrefix: string, status: FindingStatus, why = "") {
  const reason = storable(why.trim()) || null;
  if (status === "dismissed" && !reason)
    throw new UsageError("reason_missing", 'Dismissing needs a reason. Add --reason "why it needs no fix".');
  const fingerprint = await findFingerprint(db, idOrPrefix);
  return db.transaction().execute(async (transaction) => {
    const before = await transaction
      .selectFrom("findings")
      .select(["status", "title"])
      .where("fingerprint", "=", fingerprint)
      .forUpdate()
      .executeTakeFirstOrThrow();
    const isChanged = before.status !== status || reason !== null;
    if (isChanged) {
      const change = status === "open" ? "reopened" : status;
      await transaction
        .updateTable("findings")
        .set({ status })
        .where("fingerprint", "=", fingerprint)
        .execute();
      await transaction
        .insertInto("finding_history")
        .values({ fingerprint, timestamp: new Date(), change, reason })
        .execute();
    }
    return { id: fingerprint, title: before.title, isChanged };
  });
}

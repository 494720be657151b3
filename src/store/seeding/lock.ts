import { sql } from "kysely";
import { UsageError } from "../../config/errors.js";
import type { Database } from "../tables.js";

/** Two top-ups at once would each fill the same gap. The lock goes with the process, however that ends. */
export function toppingUp<T>(db: Database, campaign: string, work: () => Promise<T>): Promise<T> {
  const key = sql`hashtext('seeding top-up'), hashtext(${campaign})`;
  return db.connection().execute(async (holder) => {
    const { rows } = await sql<{ held: boolean }>`select pg_try_advisory_lock(${key}) as held`.execute(
      holder,
    );
    if (!rows[0]?.held) {
      const problem = `Another command is casting or drafting for "${campaign}".`;
      throw new UsageError("campaign_busy", `${problem} Wait for it to end.`);
    }
    try {
      return await work();
    } finally {
      await sql`select pg_advisory_unlock(${key})`.execute(holder);
    }
  });
}

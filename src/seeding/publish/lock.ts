import { UsageError, VoidwalkError } from "../../config/errors.js";
import type { Store } from "../../store/store.js";

export const BUSY = "campaign_busy";

/** One poster for each campaign. The lock goes with its connection, so a killed process leaves none behind. */
export async function withCampaignLock<T>(
  store: Store,
  name: string,
  work: (lost: AbortSignal) => Promise<T>,
): Promise<T> {
  const client = await store.connect();
  const lost = new AbortController();
  const problem = "The database connection was lost, so posting stopped. Run the command again to resume.";
  client.once("error", (cause) => lost.abort(new VoidwalkError("lock_lost", problem, { cause })));
  try {
    const { rows } = await client.query<{ taken: boolean }>(
      "select pg_try_advisory_lock(hashtextextended($1, 0)) as taken",
      [`voidwalk campaign ${name}`],
    );
    if (!rows[0]?.taken)
      throw new UsageError(
        BUSY,
        `Another process is posting for the campaign "${name}". Wait for it, or stop it.`,
      );
    const result = await work(lost.signal);
    lost.signal.throwIfAborted();
    return result;
  } finally {
    await client.query("select pg_advisory_unlock_all()").catch(() => {});
    client.release(true);
  }
}

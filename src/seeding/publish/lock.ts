import { UsageError, VoidwalkError } from "../../config/errors.js";
import { withLock } from "../../store/lock.js";
import type { Store } from "../../store/store.js";

export const BUSY = "campaign_busy";
const LOST = "The database connection was lost, so posting stopped. Run the command again to resume.";

/** One poster for each campaign. */
export function withCampaignLock<T>(
  store: Store,
  name: string,
  work: (lost: AbortSignal) => Promise<T>,
): Promise<T> {
  const lock = {
    key: `voidwalk campaign ${name}`,
    busy: new UsageError(
      BUSY,
      `Another process is posting for the campaign "${name}". Wait for it, or stop it.`,
    ),
    lost: (cause: Error) => new VoidwalkError("lock_lost", LOST, { cause }),
  };
  return withLock(store, lock, async (lost) => {
    const result = await work(lost);
    lost.throwIfAborted();
    return result;
  });
}

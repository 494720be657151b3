import type { Store } from "./store.js";

export interface Lock {
  key: string;
  /** Thrown when another process holds the key. */
  busy: Error;
  /** The reason that `work`'s signal aborts with, should the connection break. */
  lost?(cause: Error): Error;
}

/** Keeps other processes off `work`. The lock goes with its connection, so a killed process leaves none behind. */
export async function withLock<T>(
  store: Store,
  lock: Lock,
  work: (lost: AbortSignal) => Promise<T>,
): Promise<T> {
  const client = await store.connect();
  const lost = new AbortController();
  client.once("error", (cause) => lost.abort(lock.lost?.(cause)));
  try {
    const { rows } = await client.query<{ taken: boolean }>(
      "select pg_try_advisory_lock(hashtextextended($1, 0)) as taken",
      [lock.key],
    );
    if (!rows[0]?.taken) throw lock.busy;
    return await work(lost.signal);
  } finally {
    await client.query("select pg_advisory_unlock_all()").catch(() => {});
    client.release(true);
  }
}

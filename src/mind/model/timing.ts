import { setTimeout as sleep } from "node:timers/promises";
import { asFailure, Failure } from "./failure.js";

const FIRST_BACKOFF_MS = 500;
const MAX_BACKOFF_MS = 30_000;
const MAX_ASKED_WAIT_MS = 300_000;

/** Runs one request under a deadline. However it fails, the result is a Failure. */
export async function within<T>(
  seconds: number,
  signal: AbortSignal,
  request: (signal: AbortSignal) => Promise<T>,
): Promise<T | Failure> {
  // A controller for each request: clients leave listeners on the signal they are given.
  const own = new AbortController();
  const abort = () => own.abort();
  const timer = setTimeout(abort, seconds * 1000);
  signal.addEventListener("abort", abort);
  try {
    signal.throwIfAborted();
    return await request(own.signal);
  } catch (error) {
    if (signal.aborted) return new Failure("refused", "cancelled");
    return own.signal.aborted ? new Failure("timeout", `no reply within ${seconds} s`) : asFailure(error);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", abort);
  }
}

/** How long to wait before trying again, or null when waiting will not help. */
export function retryDelay(failure: Failure, retriesSoFar: number): number | null {
  if (!failure.isTransient) return null;
  const asked = failure.details.retryAfterMs;
  if (asked !== undefined && asked > MAX_ASKED_WAIT_MS) return null;
  const delay = asked ?? Math.min(FIRST_BACKOFF_MS * 2 ** retriesSoFar, MAX_BACKOFF_MS);
  // Walkers refused together should not all return together.
  return delay + Math.random() * Math.min(delay / 4, 2000);
}

export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  await sleep(milliseconds, undefined, { signal }).catch(() => signal.throwIfAborted());
}

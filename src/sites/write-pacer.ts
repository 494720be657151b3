import { setTimeout as sleep } from "node:timers/promises";

// A little over a minute, since the site's clock starts when the request arrives.
export const WINDOW_MS = 61_500;
const FIRST_BACKOFF_MS = 5_000;
const MAX_BACKOFF_MS = 300_000;

/** Paces the writes of a whole run, since a site's limit counts all walkers on a machine together. */
export class WritePacer {
  #recent: number[] = [];
  #pausedUntil = 0;
  #refusalsInARow = 0;

  /** With `perMinute` 0, writes wait only after a 429. */
  constructor(private readonly perMinute: number) {}

  /** Waits until one write may go out, and counts it. */
  async takeTurn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    for (let wait = this.waitMs(); wait > 0; wait = this.waitMs()) await sleep(wait, undefined, { signal });
    if (this.perMinute > 0) this.#recent = [...this.#recent, Date.now()].slice(-this.perMinute);
  }

  /** How long the next write has to wait. */
  waitMs(): number {
    const oldest = this.#recent.length === this.perMinute ? this.#recent[0] : undefined;
    return Math.max(0, Math.max(this.#pausedUntil, (oldest ?? 0) + WINDOW_MS) - Date.now());
  }

  /** After a 429, pauses all writes for as long as the site asked, or for a doubling time. */
  backOff(retryAfterSeconds: number | null): void {
    // Refusals that arrive together are one event, and double the pause once.
    if (!retryAfterSeconds && Date.now() < this.#pausedUntil) return;
    const pause = retryAfterSeconds ? retryAfterSeconds * 1000 : FIRST_BACKOFF_MS * 2 ** this.#refusalsInARow;
    this.#refusalsInARow += 1;
    this.#pausedUntil = Math.max(this.#pausedUntil, Date.now() + Math.min(pause, MAX_BACKOFF_MS));
  }

  accepted(): void {
    this.#refusalsInARow = 0;
  }
}

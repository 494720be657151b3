import type { Page } from "../../browser/page.js";
import { type Frame, type Reply, unlessGone } from "./frame.js";

const QUIET_MS = 150;
/** A page that keeps changing or fetching is taken as it is after these times. */
const PATIENCE_MS = { changes: 1_000, requests: 3_000 };
const YOUNG_REQUEST_MS = 2_000;
const WATCH_MS = 100;

/** Waits until the page has stopped reacting. Null when a dialog holds it, or no document answers. */
export async function settle(
  page: Page,
  frames: readonly Frame[],
  timeoutMs: number,
): Promise<Reply<"pulse"> | null> {
  const { compartment } = page;
  let since = performance.now();
  let busyAt = since;
  let top: Reply<"pulse"> | null = null;
  await page.waitFor(async () => {
    if (compartment.dialog) return true;
    const { requests, isNavigating, heldWrites } = compartment.traffic.pending(YOUNG_REQUEST_MS);
    if (isNavigating || heldWrites > 0) {
      // The watchdog ends a navigation that takes too long, and the pacer a held write.
      since = busyAt = performance.now();
      return false;
    }
    const pulses = await Promise.all(frames.map((frame) => unlessGone(frame.ask("pulse"))));
    top = pulses[0] ?? null;
    const now = performance.now();
    if (!top || top.isLoading) return now - since > timeoutMs;
    if (requests > 0 && now - since < PATIENCE_MS.requests) busyAt = now;
    const isChanging = pulses.some((pulse) => pulse && (pulse.quietMs < QUIET_MS || pulse.isAnimating));
    const isDone = now - busyAt >= QUIET_MS && (!isChanging || now - busyAt > PATIENCE_MS.changes);
    return isDone && !compartment.traffic.pending(0).isNavigating;
  }, Number.POSITIVE_INFINITY);
  return compartment.dialog ? null : top;
}

/**
 * Stops any navigation that goes unanswered for `timeoutMs`: until then Chromium answers nothing about the page.
 * Returns a function that ends the watch.
 */
export function watchNavigations(
  page: Page,
  timeoutMs: number,
  onStopped: (url: string) => void,
): () => void {
  const { traffic, tabs } = page.compartment;
  let heldAt = 0;
  const timer = setInterval(() => {
    if (traffic.pending(0).heldWrites > 0) heldAt = performance.now();
    const abandoned = performance.now() - heldAt > timeoutMs && traffic.abandonNavigation(timeoutMs);
    if (!abandoned) return;
    onStopped(abandoned.url);
    if (abandoned.context && tabs.isUnanswered(abandoned.context))
      tabs.discardIfUnanswered(abandoned.context);
    else page.stopLoading().catch(() => {});
  }, WATCH_MS);
  return () => clearInterval(timer);
}

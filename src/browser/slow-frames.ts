declare global {
  interface Window {
    /**
     * Serves an animation frame now, so that the page is current before it is read. If every animation had one
     * within `maxAgeMs`, only those begun since then get another.
     */
    voidwalkFrame?: (maxAgeMs?: number) => void;
  }
}

/**
 * Runs in the page. Serves animation frames only on request: unwatched animation is what a waiting walker costs.
 * Animation that follows the clock ends up in the same place. Timers and the network are left alone.
 */
export function slowFrames(): void {
  const MAX_AGE_MS = 250;
  const pending = new Map<number, { callback: FrameRequestCallback; isNew: boolean }>();
  let lastId = 0;
  let servedAllAt = Number.NEGATIVE_INFINITY;
  let isServingAll = false;
  window.requestAnimationFrame = (callback) => {
    lastId += 1;
    pending.set(lastId, { callback, isNew: !isServingAll });
    return lastId;
  };
  window.cancelAnimationFrame = (id) => pending.delete(id);
  window.voidwalkFrame = (maxAgeMs = MAX_AGE_MS) => {
    const now = performance.now();
    isServingAll = maxAgeMs < Number.POSITIVE_INFINITY && now - servedAllAt >= maxAgeMs;
    if (isServingAll) servedAllAt = now;
    for (const [id, { callback, isNew }] of [...pending]) {
      if (!(isServingAll || isNew) || !pending.delete(id)) continue;
      try {
        callback(now);
      } catch (error) {
        reportError(error);
      }
    }
    isServingAll = false;
  };
}

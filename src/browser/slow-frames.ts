declare global {
  interface Window {
    /** Runs the pending animation frame now, so that the page is current before it is read. */
    voidwalkFrame?: () => void;
  }
}

/**
 * Runs in the page. Serves animation frames twice a second: unwatched animation is what a waiting walker costs.
 * Animation that follows the clock ends up in the same place.
 */
export function slowFrames(): void {
  const FRAME_MS = 500;
  const pending = new Map<number, FrameRequestCallback>();
  let lastId = 0;
  const frame = () => {
    const now = performance.now();
    for (const [id, callback] of [...pending]) {
      if (!pending.delete(id)) continue;
      try {
        callback(now);
      } catch (error) {
        reportError(error);
      }
    }
  };
  window.requestAnimationFrame = (callback) => {
    lastId += 1;
    pending.set(lastId, callback);
    return lastId;
  };
  window.cancelAnimationFrame = (id) => pending.delete(id);
  window.voidwalkFrame = frame;
  setInterval(frame, FRAME_MS);
}

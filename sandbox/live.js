const IDLE_MS = 5 * 60_000;
const INPUT_EVENTS = ["pointermove", "pointerdown", "keydown", "wheel"];

/** Follows new messages while the page is visible and in use. `known` is how many it already has. */
export function followCasts(known, onCast) {
  let source = null;
  let idleTimer;
  let count = known;

  const disconnect = () => {
    source?.close();
    source = null;
  };
  const receive = (arriving) => (event) => {
    count = Number(event.lastEventId);
    onCast(JSON.parse(event.data), { arriving });
  };
  const wake = () => {
    if (document.hidden) return;
    clearTimeout(idleTimer);
    idleTimer = setTimeout(disconnect, IDLE_MS);
    if (source) return;
    source = new EventSource(`/api/sse?after=${count}`);
    source.addEventListener("message", receive(true));
    source.addEventListener("missed", receive(false));
    source.addEventListener("error", disconnect);
  };

  document.addEventListener("visibilitychange", () => (document.hidden ? disconnect() : wake()));
  for (const name of INPUT_EVENTS) window.addEventListener(name, wake, { passive: true });
  wake();
}

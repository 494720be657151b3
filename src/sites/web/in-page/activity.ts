/** Counts what happens in a document, to tell when it has settled and whether an action did anything. */
export function createActivity() {
  const documentId = String(Math.random());
  let changes = 0;
  let changedAt = performance.now();
  const note = () => {
    changes += 1;
    changedAt = performance.now();
  };
  const observer = new MutationObserver(note);
  const events = "input change toggle scroll submit reset invalid copy play pause fullscreenchange".split(
    " ",
  );
  const watched = new WeakSet<Node>();

  function watch(root: Document | ShadowRoot): void {
    if (watched.has(root)) return;
    watched.add(root);
    observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    for (const name of events) root.addEventListener(name, note, { capture: true, passive: true });
  }

  watch(document);
  window.addEventListener("voidwalk-effect", note);
  // A click that the page passes on, as to a hidden file input.
  window.addEventListener("click", (event) => event.isTrusted || note(), true);

  const pulse = () => ({
    documentId,
    url: location.href,
    changes,
    quietMs: performance.now() - changedAt,
    isLoading: document.readyState === "loading",
    isAnimating: document.getAnimations().some(({ playState, effect }) => {
      return playState === "running" && Number(effect?.getComputedTiming().endTime) <= 1000;
    }),
  });
  return { watch, pulse };
}

export type Activity = ReturnType<typeof createActivity>;

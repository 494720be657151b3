/**
 * Runs in the page's own world, where handlers can be seen. It talks to the isolated world through events, which
 * the two share: it names the elements that listen for clicks, and announces effects that leave the DOM as it is.
 */
export function watchHandlers(): void {
  const listening = new WeakSet<EventTarget>();
  const listen = EventTarget.prototype.addEventListener;
  EventTarget.prototype.addEventListener = function (...args) {
    if (this instanceof Element && ["click", "dblclick", "mousedown", "pointerdown"].includes(args[0]))
      listening.add(this);
    listen.apply(this, args);
  };

  const answer = (root: Document | ShadowRoot) => {
    for (const element of root.querySelectorAll<HTMLElement>("*")) {
      if (listening.has(element) || element.onclick)
        element.dispatchEvent(new Event("voidwalk-listens", { composed: true }));
      if (element.shadowRoot) answer(element.shadowRoot);
    }
  };
  window.addEventListener("voidwalk-who-listens", () => answer(document));

  const unseenEffects: [object | undefined, string][] = [
    [window, "print"],
    [window, "open"],
    [Storage.prototype, "setItem"],
    [Navigator.prototype, "share"],
    [window.Clipboard?.prototype, "write"],
    [window.Clipboard?.prototype, "writeText"],
    [WebSocket.prototype, "send"],
    [HTMLMediaElement.prototype, "play"],
    [HTMLInputElement.prototype, "showPicker"],
    [Element.prototype, "animate"],
    [Element.prototype, "scrollIntoView"],
    [window, "scrollTo"],
  ];
  for (const [owner, name] of unseenEffects) {
    const original: unknown = owner && Reflect.get(owner, name);
    if (!owner || typeof original !== "function") continue;
    const apply = (target: typeof original, self: unknown, args: unknown[]) => {
      window.dispatchEvent(new Event("voidwalk-effect"));
      return Reflect.apply(target, self, args);
    };
    Reflect.set(owner, name, new Proxy(original, { apply }));
  }
}

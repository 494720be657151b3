// These functions run inside the page, so each must be self-contained.

declare global {
  interface Window {
    voidwalkReplies?: unknown[];
    voidwalkKnownIds?: Set<string>;
    voidwalkCurtain?: CSSStyleSheet;
  }
}

/** Keeps the server's reply to each post. The page itself shows a refusal late, and never the new id. */
export function watchPosts(): void {
  const replies: unknown[] = [];
  window.voidwalkReplies = replies;
  const pageFetch = window.fetch;
  window.fetch = (input, init) => {
    const pending = pageFetch(input, init);
    const url = new URL(input instanceof Request ? input.url : input, location.href);
    if (url.pathname !== "/api/cast") return pending;
    const slot = replies.push(null) - 1;
    pending.then(
      async (response) => {
        const body: unknown = await response
          .clone()
          .json()
          .catch(() => null);
        replies[slot] = { status: response.status, retryAfter: response.headers.get("retry-after"), body };
      },
      () => {
        replies[slot] = { status: 0, retryAfter: null, body: null };
      },
    );
    return pending;
  };
}

export function readReply(slot: number) {
  return window.voidwalkReplies?.[slot];
}

export function readLoadState() {
  const isReady = Boolean(
    document.querySelector("input") && document.querySelector("svg g.cloud-group[transform]"),
  );
  if (!isReady) window.voidwalkFrame?.();
  // Without its canvas, void-cast shows one line of text and nothing else.
  const isOtherSite = !isReady && document.querySelector("h1, h2, a[href], form, button, input") !== null;
  return { isReady, isOtherSite, notice: document.querySelector("p")?.textContent ?? "" };
}

export function readView() {
  window.voidwalkFrame?.(Number.POSITIVE_INFINITY);
  return {
    url: location.href,
    transform: document.querySelector("svg g.cloud-group")?.getAttribute("transform") ?? "",
  };
}

/** True once the view has left `from` and both it and the URL have stopped changing. */
export async function awaitStillView(from: string | null, patienceMs: number) {
  const STILL_MS = 50;
  const deadline = performance.now() + patienceMs;
  const transform = () => document.querySelector("svg g.cloud-group")?.getAttribute("transform") ?? "";
  // A move is a new animation, and the drift can rest meanwhile. If that moves nothing, everything is served.
  let maxAgeMs = from === null ? 0 : Number.POSITIVE_INFINITY;
  let previous = "";
  for (;;) {
    window.voidwalkFrame?.(maxAgeMs);
    const view = `${location.href} ${transform()}`;
    if (transform() === from) maxAgeMs = 0;
    else if (view === previous) return true;
    if (previous && performance.now() >= deadline) return false;
    previous = view;
    await new Promise((resolve) => setTimeout(resolve, STILL_MS));
  }
}

export function hasMessage(id: string) {
  return document.querySelector(`svg g.cloud-group > text[data-id="${CSS.escape(id)}"]`) !== null;
}

/** Leaves the page unpainted, and the caret still. It takes input as before, and a walker reads only the DOM. */
export function drawCurtain(): void {
  const curtain = new CSSStyleSheet();
  curtain.replaceSync(
    "html { opacity: 0 } svg g.cloud-group > text { display: none } input { caret-animation: manual }",
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, curtain];
  window.voidwalkCurtain = curtain;
}

/** Paints the messages for a picture. One that is arriving is huge or still fading in, so it gets its final look. */
export function raiseCurtain(): void {
  if (!window.voidwalkFrame) return;
  window.voidwalkFrame();
  if (window.voidwalkCurtain) window.voidwalkCurtain.disabled = true;
  type Message = Element & { __data__?: { fontSize?: number } };
  for (const message of document.querySelectorAll<Message>("svg g.cloud-group > text[transform]")) {
    message.setAttribute("transform", message.getAttribute("transform")?.replace(/scale\(.*?\)/, "") ?? "");
    if (Number(message.getAttribute("opacity") ?? 1) < 0.8) message.setAttribute("opacity", "0.8");
    if (message.__data__?.fontSize) message.setAttribute("font-size", `${message.__data__.fontSize}px`);
  }
}

export function lowerCurtain(): void {
  if (window.voidwalkCurtain) window.voidwalkCurtain.disabled = false;
}

/** Messages with their offsets in pixels from the middle of the view, nearest first. */
export function readMessages(which: "visible" | "arrived" | { id: string }, limit: number) {
  window.voidwalkFrame?.();
  const known = window.voidwalkKnownIds ?? new Set();
  const found = [];
  const toScreen = document.querySelector<SVGGElement>("svg g.cloud-group")?.getScreenCTM();
  const [halfWidth, halfHeight] = [innerWidth / 2, innerHeight / 2];
  for (const element of document.querySelectorAll<SVGTextElement>("svg g.cloud-group > text[data-id]")) {
    const id = element.dataset.id ?? "";
    if (typeof which === "object" ? id !== which.id : which === "arrived" && known.has(id)) continue;
    if (which === "arrived") known.add(id);
    // From the attribute, since a message that is not painted has no box.
    const place = /translate\(([^\s,]+)[\s,]+([^)]+)\)/.exec(element.getAttribute("transform") ?? "");
    if (!place || !toScreen) continue;
    const x = Number(place[1]) * toScreen.a + toScreen.e - halfWidth;
    const y = Number(place[2]) * toScreen.d + toScreen.f - halfHeight;
    const inView = Math.abs(x) <= halfWidth && Math.abs(y) <= halfHeight;
    if (which === "visible" && !inView) continue;
    found.push({ id, x, y, inView, lines: [...element.children].map((line) => line.textContent ?? "") });
  }
  window.voidwalkKnownIds = known;
  found.sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
  const refersOut = document.querySelector("a, img") !== null;
  return { url: location.href, count: found.length, messages: found.slice(0, limit), refersOut };
}

/** The middle of the first match, with the given text if one is given. */
export function locate(selector: string, label: string | null) {
  const box = [...document.querySelectorAll(selector)]
    .find((element) => label === null || element.textContent?.trim().toLowerCase() === label)
    ?.getBoundingClientRect();
  return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export function readWindow() {
  window.voidwalkFrame?.();
  return document.querySelector<HTMLElement>(".modal-content")?.innerText;
}

/** Replaces the input's text with one edit, as a paste does. False while the input is disabled. */
export function fillInput(text: string) {
  const input = document.querySelector("input");
  if (!input || input.disabled) return false;
  input.focus();
  input.select();
  if (text || input.value) document.execCommand(text ? "insertText" : "delete", false, text);
  return input.value === text;
}

export function readComposer() {
  const input = document.querySelector("input");
  const button = input?.parentElement?.querySelector("button");
  let bar = input?.parentElement;
  while (bar && !bar.querySelector("p")) bar = bar.parentElement;
  return {
    url: location.href,
    canSend: Boolean(button && !button.disabled),
    notice: bar?.querySelector("p")?.textContent ?? "",
    postCount: window.voidwalkReplies?.length ?? 0,
  };
}

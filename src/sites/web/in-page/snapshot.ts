import type { Aim } from "./aim.js";
import type { Describer } from "./describe.js";
import type { Dom } from "./dom.js";
import type { Entry, Outliner } from "./outline.js";
import type { Refs } from "./refs.js";

/** Chooses the lines around the viewport that fit a budget, and words them. */
export function createSnapshots(dom: Dom, describer: Describer, outline: Outliner, refs: Refs, aim: Aim) {
  const REF_LENGTH = "[e1000] \n".length;
  const FRAME_SHARE = 0.25;
  const OPTIONS_SHOWN = 12;
  /** One screen may hold more than a budget. Scrolling then moves `from` down the screen, to `cutAt`. */
  const reading = { from: 0, cutAt: null as number | null, scrollY: 0 };

  function describe(entry: Entry) {
    const { element, kind, text, heading } = entry;
    const plain = { entry, name: text, details: {} as Record<string, string> };
    if (kind === "frame") return { ...plain, words: `frame ${text && `"${text}"`}`.trim() };
    if (!element || kind === "text") {
      if (element) plain.details.context = dom.tidy(heading, 60);
      // Page text must not pass for a reference.
      return { ...plain, words: text.replace(/\[(e\d+)\]/g, "($1)") };
    }
    const { name, isLabelled } = describer.nameOf(element, kind);
    const details = describer.detailsOf(element);
    const states = [
      ...(isLabelled ? [] : ["unlabelled"]),
      ...describer.statesOf(element, kind),
      ...(aim.isCovered(element) ? ["covered"] : []),
    ];
    details.context = describer.contextOf(element, heading);
    if (states.length > 0) details.states = states.join(" ");
    const options = details.options?.split("\n") ?? [];
    const hasMore = element instanceof HTMLSelectElement && element.length > OPTIONS_SHOWN;
    const notes = [
      ...(kind === "textbox" && details.type && details.type !== "text" ? [details.type] : []),
      ...states,
      // A symbol such as × says little by itself.
      ...(isLabelled && !/[\p{L}\p{N}]/u.test(name) ? [describer.hintFor(element)].filter(Boolean) : []),
    ];
    const words = [
      `${text}${kind} ${JSON.stringify(name)}`,
      notes.length > 0 && `(${notes.join(", ")})`,
      details.value && `= ${JSON.stringify(details.value)}`,
      options.length > 0 && `options: ${options.slice(0, OPTIONS_SHOWN).join(" | ")}${hasMore ? " | …" : ""}`,
      details.problem,
    ];
    return { entry, name, details, words: words.filter(Boolean).join(" ") };
  }

  /** What is on screen comes first, from the top down. Then what is nearest, with a liking for what follows. */
  function distanceOf({ top, bottom }: Entry): number {
    if (bottom <= reading.from) return innerHeight + 3 * (reading.from - bottom);
    return Math.max(top, reading.from);
  }

  function snapshot(budget: number, firstRef: number) {
    if (reading.scrollY !== scrollY) Object.assign(reading, { from: 0, scrollY });
    const entries = outline();
    const nearestFirst = entries.toSorted((a, b) => distanceOf(a) - distanceOf(b));
    const chosen = new Map<Entry, ReturnType<typeof describe>>();
    const namesakes = new Map<string, number>();
    const keyOf = ({ entry, name }: ReturnType<typeof describe>) => `${entry.kind} ${name}`;
    const frameBudget = Math.floor(budget * FRAME_SHARE);
    let left = budget;
    for (const entry of nearestFirst) {
      const line = describe(entry);
      const namesake = entry.element && entry.kind !== "text" ? (namesakes.get(keyOf(line)) ?? 0) + 1 : 0;
      // Namesakes show their context, so the second pays for the first as well.
      const contextCost =
        namesake < 2 ? 0 : (line.details.context?.length ?? 0) + 6 + (namesake === 2 ? 66 : 0);
      const cost =
        line.words.length +
        (entry.element ? REF_LENGTH : 1) +
        contextCost +
        (entry.kind === "frame" ? frameBudget : 0);
      if (cost > left) break;
      left -= cost;
      chosen.set(entry, line);
      if (namesake) namesakes.set(keyOf(line), namesake);
    }

    let nextRef = firstRef;
    const lines = entries.flatMap((entry) => {
      const line = chosen.get(entry);
      if (!line) return [];
      const { kind, element, heading } = entry;
      const { name, details } = line;
      const context = (namesakes.get(keyOf(line)) ?? 0) > 1 ? details.context || null : null;
      const ref = element && refs.bind(element, { kind, name, heading, context }, () => `e${nextRef++}`);
      return [{ ref, kind, name, details, words: context ? `${line.words} in "${context}"` : line.words }];
    });
    const omitted = nearestFirst.slice(chosen.size);
    const above = omitted.filter(({ bottom }) => bottom <= reading.from).length;
    const cut = omitted.find(({ bottom }) => bottom > reading.from)?.top ?? innerHeight;
    reading.cutAt = cut > reading.from && cut < innerHeight ? cut : null;
    const frames = lines.filter(({ kind }) => kind === "frame").length;
    return {
      url: location.href,
      title: dom.tidy(document.title, 150),
      language: dom.tidy(document.documentElement?.lang ?? "", 35),
      lines,
      above,
      below: omitted.length - above,
      nextRef,
      frameBudget: frameBudget + Math.floor(left / Math.max(1, frames)),
    };
  }

  /** Moves through a crowded screen. False when it is the page that has to move. */
  function readOn(direction: string): boolean {
    const from = direction === "down" ? reading.cutAt : null;
    const hasMoved = from !== null || (direction === "up" && reading.from > 0);
    Object.assign(reading, { from: from ?? 0, cutAt: null });
    return hasMoved;
  }

  /** All the text, with a reference in the place of each frame. */
  function fullText(firstRef: number) {
    let nextRef = firstRef;
    const lines = outline(true).map(({ kind, element, text, heading }) => ({
      text,
      frame:
        kind === "frame" && element
          ? refs.bind(element, { kind, name: text, heading, context: null }, () => `e${nextRef++}`)
          : null,
    }));
    return { lines, nextRef };
  }

  return { snapshot, readOn, fullText };
}

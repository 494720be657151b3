import type { Page } from "../../browser/page.js";
import type { ObservedItem } from "../../trace/observation.js";
import { Frame, type Reply, unlessGone } from "./frame.js";
import { kitSource } from "./kit.js";

const SNAPSHOT_LENGTH = 5_600;
const MAX_FRAME_DEPTH = 3;

/** An element that the walker has been shown. */
export interface Target {
  ref: string;
  frame: Frame;
  tab: string | undefined;
  item: ObservedItem;
  /** Its role and name, such as `button "Save"`. */
  label: string;
}

/** Reads the walker's tab, frames included, and keeps track of the references it hands out. */
export class View {
  readonly top: Frame;
  /** The frames inside the top one, as of the last snapshot. */
  frames: Frame[] = [];
  readonly #targets = new Map<string, Target>();
  #nextRef = 1;

  constructor(
    private readonly page: Page,
    private readonly secrets: [secret: string, placeholder: string][],
  ) {
    this.top = new Frame(page.isolated(), kitSource(secrets));
  }

  target(ref: string): Target | undefined {
    return this.#targets.get(ref);
  }

  /** The element last shown under this reference or name, such as `button "Save"`. */
  labelOf(words: string): string | null {
    const named = [...this.#targets.values()].findLast(
      ({ ref, item }) => ref === words || item.text === words,
    );
    return named?.label ?? null;
  }

  async snapshot() {
    const top = await this.#snapshotOf(this.top, SNAPSHOT_LENGTH);
    this.frames = [];
    const items: ObservedItem[] = [];
    const lines = await this.#linesOf(this.top, top, items, 0);
    return { url: top.url, title: top.title, language: top.language, lines, items };
  }

  async fullText(frame = this.top, depth = 0): Promise<string> {
    const { lines, nextRef } = await frame.ask("fullText", this.#nextRef);
    this.#nextRef = nextRef;
    const texts: (string | null)[] = [];
    for (const { text, frame: ref } of lines) {
      const child = ref && depth < MAX_FRAME_DEPTH ? await unlessGone(frame.child(ref)) : null;
      texts.push(child ? await unlessGone(this.fullText(child, depth + 1)) : text);
    }
    return texts.filter(Boolean).join("\n");
  }

  async screenshot(): Promise<string> {
    if (this.secrets.length === 0) return this.page.screenshot();
    const concealed: string[] = [];
    try {
      // Innermost first, so that a frame which could not conceal is hidden by the one around it.
      for (const frame of this.frames.toReversed()) {
        const isDone = await unlessGone(frame.ask("conceal", concealed).then(() => true));
        if (isDone && frame.holder) concealed.push(frame.holder.ref);
      }
      await this.top.ask("conceal", concealed);
      return await this.page.screenshot();
    } finally {
      await Promise.all([this.top, ...this.frames].map((frame) => unlessGone(frame.ask("reveal"))));
    }
  }

  async #snapshotOf(frame: Frame, budget: number): Promise<Reply<"snapshot">> {
    const snapshot = await frame.ask("snapshot", budget, this.#nextRef);
    this.#nextRef = snapshot.nextRef;
    return snapshot;
  }

  async #linesOf(frame: Frame, snapshot: Reply<"snapshot">, items: ObservedItem[], depth: number) {
    const more = (count: number, where: string, direction: string) =>
      count > 0 ? [`(${count} more line${count === 1 ? "" : "s"} ${where}: scroll ${direction})`] : [];
    const lines = more(snapshot.above, "above", "up");
    for (const { ref, kind, name, details, words } of snapshot.lines) {
      lines.push(ref && kind !== "frame" ? `[${ref}] ${words}` : words);
      if (!ref) continue;
      if (kind === "frame") {
        const child = depth < MAX_FRAME_DEPTH ? await unlessGone(frame.child(ref)) : null;
        const inner = child && (await unlessGone(this.#snapshotOf(child, snapshot.frameBudget)));
        if (!child || !inner) continue;
        this.frames.push(child);
        const innerLines: string[] = await this.#linesOf(child, inner, items, depth + 1);
        lines.push(...innerLines.map((line) => ` ${line}`));
        continue;
      }
      const item = { ref, kind, text: name, is_new: !this.#targets.has(ref), is_own: false, details };
      const tab = this.page.compartment.tabs.current;
      this.#targets.set(ref, { ref, frame, tab, item, label: `${kind} "${name}"` });
      items.push(item);
    }
    return [...lines, ...more(snapshot.below, "below", "down")];
  }
}

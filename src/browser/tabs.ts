import { clip } from "../trace/text.js";
import { type BidiSocket, command } from "./bidi.js";
import { reannounceWorlds } from "./reannounce-worlds.js";

export interface TabsListener {
  notice(text: string): void;
  onClosed(context: string): void;
}

/** One walker's tabs, and what has to be done for a new one before it can be read. */
export class Tabs {
  /** Oldest first. */
  readonly #open: string[] = [];
  readonly #known = new Set<string>();
  readonly #unanswered = new Set<string>();
  /** Tabs that can reach their opener and still hold their first, empty document. */
  readonly #freshPopups = new Set<string>();

  constructor(
    private readonly socket: BidiSocket,
    private readonly listener: TabsListener,
  ) {}

  /** The walker is in the newest. */
  get current(): string | undefined {
    return this.#open.at(-1);
  }

  get count(): number {
    return this.#open.length;
  }

  has(context: string | null): boolean {
    return context !== null && this.#open.includes(context);
  }

  isUnanswered(context: string): boolean {
    return this.#unanswered.has(context);
  }

  onOpened(context: string, reachesOpener = false): void {
    if (reachesOpener) this.#freshPopups.add(context);
    // A tab is announced by several routes, the last perhaps after it has been discarded.
    if (this.#known.has(context)) return;
    this.#known.add(context);
    if (this.count > 0) this.#unanswered.add(context);
    this.#open.push(context);
  }

  /** An address such as mailto: is for another program, and leaves its tab without a page. */
  onNavigation(context: string, url: string): void {
    if (!this.isUnanswered(context) || /^(https?|blob|data|about):/.test(url)) return;
    this.listener.notice(`That leads to ${clip(url, 100)}. Only http and https pages can be opened.`);
    this.discardIfUnanswered(context);
  }

  onAnswer(context: string): void {
    if (this.#unanswered.delete(context)) this.listener.notice("A new tab opened, and you are in it now.");
  }

  onCommit(context: string): void {
    // A blob: page has no response to tell of it.
    this.onAnswer(context);
    if (this.#freshPopups.delete(context)) reannounceWorlds(this.socket, context);
  }

  onNavigationFailed(context: string): void {
    if (this.#freshPopups.has(context)) reannounceWorlds(this.socket, context);
  }

  /** Frames are reported here too. */
  onClosed(context: string): void {
    if (this.has(context)) this.#open.splice(this.#open.indexOf(context), 1);
    this.#unanswered.delete(context);
    this.#freshPopups.delete(context);
    this.listener.onClosed(context);
  }

  /** Closes a new tab that will get no page. It would answer no command. */
  discardIfUnanswered(context: string): void {
    if (!this.isUnanswered(context)) return;
    this.onClosed(context);
    // BiDi may not know the tab yet.
    const params = { method: "Target.closeTarget", params: { targetId: context } };
    command(this.socket, "goog:cdp.sendCommand", params).catch(() => {});
  }
}

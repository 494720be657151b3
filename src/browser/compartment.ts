import type { BidiSocket } from "./bidi.js";
import type { BidiEvent } from "./bidi-events.js";
import type { Evidence } from "./evidence.js";
import { Guard, type Rules } from "./rules.js";
import { Tabs } from "./tabs.js";
import { Traffic, type TrafficListener } from "./traffic.js";
import { Watchdog } from "./watchdog.js";

const MAX_NOTICES = 5;

export interface Dialog {
  /** alert, confirm or prompt. */
  type: string;
  message: string;
  context: string;
}

export interface CompartmentHooks {
  onEvidence?(evidence: Evidence): void;
  beforeWrite?: TrafficListener["beforeWrite"];
  /** How long the page may leave a command unanswered. */
  patienceMs?: number;
}

/** One walker's part of the shared browser: a user context with its tabs, dialogs and traffic. */
export class Compartment {
  readonly guard: Guard;
  readonly traffic: Traffic;
  readonly watchdog: Watchdog;
  readonly tabs: Tabs;
  dialog: Dialog | null = null;
  /** How many times the guard has stopped something. What a page does next may be our fault, not its own. */
  refusals = 0;
  readonly #dialogWaiters = new Set<() => void>();
  readonly #notices = new Set<string>();

  constructor(
    readonly socket: BidiSocket,
    readonly userContext: string,
    readonly userAgent: string,
    rules: Rules,
    private readonly hooks: CompartmentHooks,
  ) {
    this.guard = new Guard(rules);
    this.tabs = new Tabs(socket, {
      notice: (text) => this.notice(text),
      onClosed: (context) => {
        if (this.dialog?.context === context) this.dialog = null;
        this.traffic.forget(context);
      },
    });
    this.traffic = new Traffic(this.guard, {
      onEvidence: (evidence) => hooks.onEvidence?.(evidence),
      beforeWrite: async (request) => hooks.beforeWrite?.(request),
      onRefusal: (reason, { isNavigation, context }) => {
        this.refusals += 1;
        this.notice(reason);
        if (isNavigation) this.tabs.discardIfUnanswered(context);
      },
    });
    this.watchdog = new Watchdog(hooks.patienceMs ?? Number.POSITIVE_INFINITY, () => {
      const { isNavigating, heldWrites } = this.traffic.pending(0);
      return isNavigating || heldWrites > 0 || this.dialog !== null;
    });
  }

  /** What the walker should be told about since the last call: refusals, new tabs, downloads. */
  takeNotices(): string[] {
    const notices = [...this.#notices];
    this.#notices.clear();
    return notices;
  }

  notice(text: string): void {
    if (this.#notices.size < MAX_NOTICES) this.#notices.add(text);
  }

  /** Runs `listener` if a dialog opens before the returned function is called. */
  whenDialogOpens(listener: () => void): () => void {
    this.#dialogWaiters.add(listener);
    return () => this.#dialogWaiters.delete(listener);
  }

  onDialog({ type, message, context }: BidiEvent<"browsingContext.userPromptOpened">): void {
    // Leaving a page is never held up: the driver accepts that dialog itself.
    if (type === "beforeunload" || !context) return;
    this.dialog = { type, message, context };
    for (const waiter of this.#dialogWaiters) waiter();
  }

  onDownload({ context, suggestedFilename }: BidiEvent<"browsingContext.downloadWillBegin">): void {
    const isAllowed = this.guard.rules.downloadFolder !== null;
    this.notice(
      isAllowed
        ? `${suggestedFilename} was downloaded.`
        : `Downloads are off, so ${suggestedFilename} was not saved.`,
    );
    if (context) this.tabs.discardIfUnanswered(context);
  }

  onLog({ type, level, text, stackTrace }: BidiEvent<"log.entryAdded">): void {
    if (level !== "error") return;
    const frame = stackTrace?.callFrames.find(({ url }) => url);
    const source = frame?.url ? `${frame.url}:${frame.lineNumber + 1}` : null;
    this.hooks.onEvidence?.({
      kind: type === "javascript" ? "exception" : "console error",
      text: text ?? "",
      source,
    });
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { messageOf, VoidwalkError } from "../config/errors.js";
import { command, devToolsSessionOf, untilAborted } from "./bidi.js";
import type { Compartment } from "./compartment.js";
import { type InputSource, keyboard, type Point, pointer, typing, wheel } from "./input.js";

export const DEVICES = { desktop: { width: 1280, height: 800 }, mobile: { width: 390, height: 844 } };
export type Device = keyof typeof DEVICES;

export const ISOLATED_WORLD = "voidwalk";

const POLL_MS = 50;
const IN_PAGE_POLL_MS = 15;
/** A wait inside the page reports back this often, so that it is not taken for a hang. */
export const IN_PAGE_WAIT_MS = 1_000;
const SCREENSHOT_QUALITY = 0.6;

/** A page cannot be read or acted on while it shows a dialog. */
export class DialogOpenError extends VoidwalkError {
  constructor() {
    super("dialog_open", "The page is waiting for an answer to its dialog.");
  }
}

interface PageParts {
  compartment: Compartment;
  device: Device;
  signal: AbortSignal;
  dispose(): Promise<void>;
  /** A `navigate` has ended, well or not. */
  onNavigated(): void;
  /** By default, the walker's newest tab. */
  frame?: string;
  /** Scripts then run in a world of their own, which shares the DOM with the page and nothing else. */
  isIsolated?: boolean;
  isUnhurried?: boolean;
}

const callResultSchema = z.union([
  z.object({ type: z.literal("success"), result: z.object({ value: z.unknown().optional() }) }),
  z.object({ type: z.literal("exception"), exceptionDetails: z.object({ text: z.string() }) }),
]);

const treeSchema = z.object({ contexts: z.array(z.object({ url: z.string() })) });

const historySchema = z.object({
  result: z.object({ currentIndex: z.int(), entries: z.array(z.object({ url: z.string() })) }),
});

/** The tab a walker is in, or one of its frames. */
export class Page {
  constructor(private readonly parts: PageParts) {}

  /** Its guard, dialog, tabs, traffic and notices. */
  get compartment(): Compartment {
    return this.parts.compartment;
  }

  get device(): Device {
    return this.parts.device;
  }

  /** The same page under another signal, for work that must finish although the walk is stopping. */
  under(signal: AbortSignal): Page {
    return new Page({ ...this.parts, signal });
  }

  /** For slow work with a deadline of its own: silence is not taken for a hang. */
  unhurried(): Page {
    return new Page({ ...this.parts, isUnhurried: true });
  }

  isolated(): Page {
    return new Page({ ...this.parts, isIsolated: true });
  }

  /** The frame whose window `script` returns, of any origin. Its pointer positions count from its own corner. */
  async frame<Args extends unknown[]>(
    script: string | ((...args: Args) => Window | null | undefined),
    ...args: Args
  ) {
    const value = await this.#call(`(json) => (${script})(...JSON.parse(json))`, args);
    const frame = z.object({ context: z.string() }).safeParse(value).data?.context;
    return frame ? new Page({ ...this.parts, frame }) : null;
  }

  async navigate(url: string, timeoutMs: number): Promise<void> {
    const refusal = this.compartment.guard.refuseNavigation(url);
    if (refusal) throw new VoidwalkError("navigation_refused", refusal);
    const timeout = new AbortController();
    const silence = new VoidwalkError("page_timeout", `${url} did not load within ${timeoutMs / 1000} s`);
    const timer = setTimeout(() => timeout.abort(silence), timeoutMs);
    const loading = this.unhurried().#unlessDialog("browsingContext.navigate", {
      context: this.#context,
      url,
      wait: "interactive",
    });
    const arrival = await untilAborted(loading, timeout.signal).finally(() => {
      clearTimeout(timer);
      this.parts.onNavigated();
    });
    this.compartment.guard.arrivedAt(z.object({ url: z.string() }).safeParse(arrival).data?.url ?? url);
  }

  /** Whether the first, empty document has been replaced. The page itself is not asked. */
  async hasLeftBlank(): Promise<boolean> {
    const tree = await this.#send("browsingContext.getTree", { root: this.#context, maxDepth: 0 });
    return treeSchema.parse(tree).contexts.some(({ url }) => url !== "" && url !== "about:blank");
  }

  /** Goes one page back in this tab's history. */
  async back(): Promise<void> {
    await this.#unlessDialog("browsingContext.traverseHistory", { context: this.#context, delta: -1 });
  }

  /** Where `back` would lead. Null on the first page of a tab. */
  async previousUrl(): Promise<string | null> {
    const { currentIndex, entries } = historySchema.parse(
      await this.#devTools("Page.getNavigationHistory"),
    ).result;
    const url = entries[currentIndex - 1]?.url;
    return url?.startsWith("http") ? url : null;
  }

  /** The browser's stop button. */
  async stopLoading(): Promise<void> {
    await this.#devTools("Page.stopLoading");
  }

  /** Closes the newest tab and returns to the one before. */
  async closeTab(): Promise<void> {
    const context = this.#context;
    await this.#send("browsingContext.close", { context });
    this.compartment.tabs.onClosed(context);
  }

  /** Runs a self-contained function in the page. Its result is checked, since the page can tamper with it. */
  async evaluate<Args extends unknown[], T>(
    schema: z.ZodType<T>,
    script: string | ((...args: Args) => unknown),
    ...args: Args
  ): Promise<T> {
    const json = await this.#call(
      `async (json) => JSON.stringify((await (${script})(...JSON.parse(json))) ?? null)`,
      args,
    );
    return schema.parse(JSON.parse(z.string().parse(json)));
  }

  /** Polls until `look` finds something. Returns null when the time runs out. */
  async waitFor<T>(look: () => Promise<T | null | undefined | false>, timeoutMs: number): Promise<T | null> {
    const deadline = performance.now() + timeoutMs;
    for (;;) {
      const found = await look();
      if (found) return found;
      if (performance.now() >= deadline) return null;
      await sleep(POLL_MS, undefined, { signal: this.parts.signal });
    }
  }

  /** Like `waitFor`, but the page does the polling, which saves the round trips. It must not navigate meanwhile. */
  waitInPage<Args extends unknown[], T>(
    schema: z.ZodType<T>,
    timeoutMs: number,
    look: (...args: Args) => unknown,
    ...args: Args
  ): Promise<T | null> {
    const polling = `async (...args) => {
      const deadline = performance.now() + ${Math.min(timeoutMs, IN_PAGE_WAIT_MS)};
      for (;;) {
        const found = (${look})(...args);
        if (found || performance.now() >= deadline) return found || null;
        await new Promise((resolve) => setTimeout(resolve, ${IN_PAGE_POLL_MS}));
      }
    }`;
    return this.waitFor(() => this.evaluate(schema.nullable(), polling, ...args), timeoutMs);
  }

  /** A tap, on a phone. */
  click(at: Point): Promise<void> {
    return this.#perform(pointer(this.device === "mobile" ? "touch" : "mouse", [at, "down", "up"]));
  }

  doubleClick(at: Point): Promise<void> {
    return this.#perform(pointer("mouse", [at, "down", "up", "down", "up"]));
  }

  hover(at: Point): Promise<void> {
    return this.#perform(pointer("mouse", [at]));
  }

  drag(from: Point, to: Point): Promise<void> {
    return this.#perform(pointer("mouse", [from, "down", to, "up"]));
  }

  scroll(at: Point, by: Point): Promise<void> {
    return this.#perform(wheel(at, by));
  }

  /** Presses the keys together, as in `press("Control", "a")`. A key is a name from KEYS or one character. */
  press(...keys: string[]): Promise<void> {
    return this.#perform(keyboard(keys));
  }

  /** Presses a key for each character. */
  type(text: string): Promise<void> {
    return this.#perform(typing(text));
  }

  async answerDialog(accept: boolean, userText?: string): Promise<void> {
    const { dialog } = this.compartment;
    await this.#send("browsingContext.handleUserPrompt", { context: dialog?.context, accept, userText });
    if (this.compartment.dialog === dialog) this.compartment.dialog = null;
  }

  /** The viewport as a base64 JPEG. */
  async screenshot(): Promise<string> {
    const format = { type: "image/jpeg", quality: SCREENSHOT_QUALITY };
    const reply = await this.#unlessDialog("browsingContext.captureScreenshot", {
      context: this.#context,
      format,
    });
    if (reply === undefined) throw new DialogOpenError();
    return z.object({ data: z.string() }).parse(reply).data;
  }

  /** Closes every tab of this walker. */
  close(): Promise<void> {
    return this.parts.dispose();
  }

  get #context(): string {
    const context = this.parts.frame ?? this.compartment.tabs.current;
    if (!context) throw new VoidwalkError("page_closed", "The page has been closed.");
    return context;
  }

  async #call(functionDeclaration: string, args: unknown[]): Promise<unknown> {
    const params = {
      functionDeclaration,
      arguments: [{ type: "string", value: JSON.stringify(args) }],
      target: { context: this.#context, sandbox: this.parts.isIsolated ? ISOLATED_WORLD : undefined },
      awaitPromise: true,
    };
    const call = () => this.#unlessDialog("script.callFunction", params);
    // Between two documents there is none to run in. The script has not run, so asking again is safe.
    const reply = await call().catch((error: unknown) =>
      /Cannot find context/.test(messageOf(error)) ? sleep(POLL_MS).then(call) : Promise.reject(error),
    );
    if (reply === undefined) throw new DialogOpenError();
    const outcome = callResultSchema.parse(reply);
    if (outcome.type === "success") return outcome.result.value;
    throw new VoidwalkError("page_script", `Reading the page failed: ${outcome.exceptionDetails.text}`);
  }

  /** For what BiDi has no command. */
  async #devTools(method: string): Promise<unknown> {
    const session = await devToolsSessionOf(this.#send.bind(this), this.#context);
    return this.#send("goog:cdp.sendCommand", { method, params: {}, session });
  }

  async #perform(source: InputSource): Promise<void> {
    await this.#unlessDialog("input.performActions", { context: this.#context, actions: [source] });
  }

  /** A dialog holds up the command that caused it. This resolves with undefined when one opens. */
  async #unlessDialog(method: string, params: object): Promise<unknown> {
    if (this.compartment.dialog) throw new DialogOpenError();
    let stopWatching = () => {};
    const dialog = new Promise<undefined>((resolve) => {
      stopWatching = this.compartment.whenDialogOpens(() => resolve(undefined));
    });
    return Promise.race([this.#send(method, params), dialog]).finally(stopWatching);
  }

  async #send(method: string, params: object): Promise<unknown> {
    this.parts.signal.throwIfAborted();
    const { socket, watchdog } = this.compartment;
    const answer = untilAborted(watchdog.unlessCrashed(command(socket, method, params)), this.parts.signal);
    return this.parts.isUnhurried ? answer : watchdog.unlessHung(answer);
  }
}

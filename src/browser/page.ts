import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { VoidwalkError } from "../config/errors.js";
import { type BidiSocket, command, untilAborted } from "./bidi.js";

export interface Point {
  x: number;
  y: number;
}

export const VIEWPORT = { width: 1280, height: 800 };

const POLL_MS = 50;
const SCREENSHOT_QUALITY = 0.6;
const CLOSE_MS = 5_000;
const KEYS = { Enter: "\uE007", Escape: "\uE00C" };

export interface PageOptions {
  /** Once it aborts, every command but `close` rejects. */
  signal: AbortSignal;
  /** Self-contained functions that run in each document before its own scripts. */
  preload: readonly (() => void)[];
}

const callResultSchema = z.union([
  z.object({ type: z.literal("success"), result: z.object({ value: z.string() }) }),
  z.object({ type: z.literal("exception"), exceptionDetails: z.object({ text: z.string() }) }),
]);

/** One walker's window. */
export class Page {
  private constructor(
    private readonly socket: BidiSocket,
    private readonly userContext: string,
    private readonly context: string,
    private readonly scripts: readonly string[],
    private readonly signal: AbortSignal,
  ) {}

  static async open(socket: BidiSocket, userAgent: string, { signal, preload }: PageOptions): Promise<Page> {
    const send = (method: string, params: object) => command(socket, method, params);
    const created = await send("browser.createUserContext", {});
    const { userContext } = z.object({ userContext: z.string() }).parse(created);
    const userContexts = [userContext];
    await send("emulation.setUserAgentOverride", { userAgent, userContexts });
    const added = await Promise.all(
      preload.map((script) =>
        send("script.addPreloadScript", { functionDeclaration: String(script), userContexts }),
      ),
    );
    const scripts = added.map((reply) => z.object({ script: z.string() }).parse(reply).script);
    const window = await send("browsingContext.create", { type: "window", userContext });
    const { context } = z.object({ context: z.string() }).parse(window);
    await send("browsingContext.setViewport", { context, viewport: VIEWPORT });
    return new Page(socket, userContext, context, scripts, signal);
  }

  /** The same window under another signal, for work that must finish although the walk is stopping. */
  under(signal: AbortSignal): Page {
    return new Page(this.socket, this.userContext, this.context, this.scripts, signal);
  }

  async navigate(url: string, timeoutMs: number): Promise<void> {
    const timeout = new AbortController();
    const silence = new VoidwalkError("page_timeout", `${url} did not load within ${timeoutMs / 1000} s`);
    const timer = setTimeout(() => timeout.abort(silence), timeoutMs);
    const loading = this.#send("browsingContext.navigate", {
      context: this.context,
      url,
      wait: "interactive",
    });
    await untilAborted(loading, timeout.signal).finally(() => clearTimeout(timer));
  }

  /** Runs a self-contained function in the page. Its result is checked, since the page can tamper with it. */
  async evaluate<Args extends unknown[], T>(
    schema: z.ZodType<T>,
    script: (...args: Args) => unknown,
    ...args: Args
  ): Promise<T> {
    const reply = await this.#send("script.callFunction", {
      functionDeclaration: `async (json) => JSON.stringify((await (${script})(...JSON.parse(json))) ?? null)`,
      arguments: [{ type: "string", value: JSON.stringify(args) }],
      target: { context: this.context },
      awaitPromise: true,
    });
    const outcome = callResultSchema.parse(reply);
    if (outcome.type === "success") return schema.parse(JSON.parse(outcome.result.value));
    throw new VoidwalkError("page_script", `Reading the page failed: ${outcome.exceptionDetails.text}`);
  }

  /** Polls until `look` finds something. Returns null when the time runs out. */
  async waitFor<T>(look: () => Promise<T | null | undefined | false>, timeoutMs: number): Promise<T | null> {
    const deadline = performance.now() + timeoutMs;
    for (;;) {
      const found = await look();
      if (found) return found;
      if (performance.now() >= deadline) return null;
      await sleep(POLL_MS, undefined, { signal: this.signal });
    }
  }

  click(at: Point): Promise<void> {
    return this.#pointer([moveTo(at), { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]);
  }

  drag(from: Point, to: Point): Promise<void> {
    return this.#pointer([
      moveTo(from),
      { type: "pointerDown", button: 0 },
      moveTo(to),
      { type: "pointerUp", button: 0 },
    ]);
  }

  press(key: keyof typeof KEYS): Promise<void> {
    const actions = ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] }));
    return this.#perform({ type: "key", id: "keyboard", actions });
  }

  /** The viewport as a base64 JPEG. */
  async screenshot(): Promise<string> {
    const format = { type: "image/jpeg", quality: SCREENSHOT_QUALITY };
    const reply = await this.#send("browsingContext.captureScreenshot", { context: this.context, format });
    return z.object({ data: z.string() }).parse(reply).data;
  }

  async close(): Promise<void> {
    const closing = Promise.all([
      ...this.scripts.map((script) => command(this.socket, "script.removePreloadScript", { script })),
      command(this.socket, "browser.removeUserContext", { userContext: this.userContext }),
    ]);
    await untilAborted(closing, AbortSignal.timeout(CLOSE_MS));
  }

  #pointer(actions: object[]): Promise<void> {
    return this.#perform({ type: "pointer", id: "mouse", actions });
  }

  async #perform(source: object): Promise<void> {
    await this.#send("input.performActions", { context: this.context, actions: [source] });
  }

  async #send(method: string, params: object): Promise<unknown> {
    this.signal.throwIfAborted();
    return untilAborted(command(this.socket, method, params), this.signal);
  }
}

function moveTo({ x, y }: Point) {
  return { type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 0 };
}

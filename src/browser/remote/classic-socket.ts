import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type BidiSocket, CommandError } from "../bidi.js";
import type { Session } from "./sessions.js";

const owned = z.object({ userContexts: z.tuple([z.string()]) });
const inContext = z.object({ context: z.string() });
const callSchema = z.object({
  functionDeclaration: z.string(),
  arguments: z.array(z.object({ value: z.string() })),
  target: inContext,
});

/**
 * Answers BiDi commands with classic WebDriver, so that pages work as they do elsewhere. A user context is a
 * session of its own, with one tab of the same id. There are no events.
 */
export class ClassicSocket implements BidiSocket {
  isConnected = true;
  readonly #sessions = new Map<string, Session>();
  #spare: Session | undefined;

  /** `first` goes to the first walker. */
  constructor(
    first: Session,
    private readonly openSession: () => Promise<Session>,
  ) {
    this.#spare = first;
  }

  async waitForConnection(): Promise<void> {}

  on(): void {}

  async close(): Promise<void> {
    this.isConnected = false;
  }

  async send({ method, params }: { method: string; params: object }): Promise<unknown> {
    try {
      return { type: "success", result: (await this.#answer(method, params)) ?? {} };
    } catch (error) {
      if (error instanceof CommandError) return { type: "error", error: error.kind, message: error.message };
      throw error;
    }
  }

  async #answer(method: string, params: object): Promise<unknown> {
    const tab = () => this.#session(inContext.parse(params).context);
    const devTools = (cmd: string, args: object) =>
      this.#session(owned.parse(params).userContexts[0]).post("/goog/cdp/execute", { cmd, params: args });
    const field = (name: string) => z.record(z.string(), z.unknown()).parse(params)[name];
    const text = (name: string) => z.string().parse(field(name));

    switch (method) {
      case "session.subscribe":
      case "script.removePreloadScript":
        return {};
      case "browser.createUserContext":
        return { userContext: await this.#open() };
      case "browser.removeUserContext":
        await this.#sessions.get(text("userContext"))?.quit();
        this.#sessions.delete(text("userContext"));
        return {};
      case "browsingContext.create":
        return { context: text("userContext") };
      case "script.addPreloadScript":
        await devTools("Page.addScriptToEvaluateOnNewDocument", {
          source: `(${text("functionDeclaration")})()`,
        });
        return { script: randomUUID() };
      case "emulation.setUserAgentOverride":
        return devTools("Emulation.setUserAgentOverride", { userAgent: text("userAgent") });
      case "emulation.setTouchOverride":
        return devTools("Emulation.setTouchEmulationEnabled", { enabled: true });
      case "browsingContext.setViewport": {
        const size = z.object({ width: z.int(), height: z.int() }).parse(field("viewport"));
        return devTools("Emulation.setDeviceMetricsOverride", {
          ...size,
          deviceScaleFactor: 1,
          mobile: false,
        });
      }
      case "browser.setDownloadBehavior":
        return devTools("Browser.setDownloadBehavior", { behavior: "deny" });
      case "browsingContext.navigate":
        await tab().post("/url", { url: text("url") });
        return { url: await tab().get("/url") };
      case "input.performActions":
        return tab().post("/actions", { actions: field("actions") });
      case "browsingContext.captureScreenshot": {
        // WebDriver's own screenshots are PNG.
        const { quality } = z.object({ quality: z.number() }).parse(field("format"));
        return tab().post("/goog/cdp/execute", {
          cmd: "Page.captureScreenshot",
          params: { format: "jpeg", quality: Math.round(quality * 100) },
        });
      }
      case "script.callFunction":
        return this.#call(callSchema.parse(params));
      default:
        throw new CommandError("unsupported operation", "it needs a remote browser with WebDriver BiDi");
    }
  }

  async #open(): Promise<string> {
    const spare = this.#spare;
    this.#spare = undefined;
    const id = randomUUID();
    this.#sessions.set(id, spare ?? (await this.openSession()));
    return id;
  }

  async #call({ functionDeclaration, arguments: args, target }: z.output<typeof callSchema>) {
    try {
      const value = await this.#session(target.context).post("/execute/sync", {
        script: `return (${functionDeclaration})(...arguments)`,
        args: args.map((argument) => argument.value),
      });
      return { type: "success", result: { value } };
    } catch (error) {
      if (!(error instanceof CommandError) || error.kind !== "javascript error") throw error;
      return { type: "exception", exceptionDetails: { text: error.message } };
    }
  }

  #session(id: string): Session {
    const session = this.#sessions.get(id);
    if (session) return session;
    throw new CommandError("no such frame", "the page has been closed");
  }
}

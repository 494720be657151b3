import { USER_AGENT_TOKEN } from "../config/package.js";
import { untilAborted } from "./bidi.js";
import type { Binaries } from "./binaries.js";
import { type Chromium, launchChromium } from "./launch.js";
import { Page, type PageOptions } from "./page.js";

/** One Chromium shared by a run. It starts with the first page, and again if it has died. */
export class Browser {
  #chromium: Promise<Chromium> | undefined;

  constructor(
    private readonly binaries: Binaries,
    readonly headed: boolean,
  ) {}

  /** A window in a user context of its own, so that walkers share no cookies or storage. */
  async newPage(options: PageOptions): Promise<Page> {
    const { socket, userAgent } = await untilAborted(this.#running(), options.signal);
    return Page.open(socket, `${userAgent} ${USER_AGENT_TOKEN}`, options);
  }

  async close(): Promise<void> {
    const chromium = await this.#chromium?.catch(() => undefined);
    this.#chromium = undefined;
    await chromium?.stop();
  }

  #running(): Promise<Chromium> {
    const launch = () => launchChromium(this.binaries, this.headed);
    this.#chromium =
      this.#chromium?.then(async (chromium) => {
        if (chromium.socket.isConnected) return chromium;
        await chromium.stop();
        return launch();
      }, launch) ?? launch();
    return this.#chromium;
  }
}

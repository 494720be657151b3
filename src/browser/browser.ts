import { USER_AGENT_TOKEN } from "../config/package.js";
import { untilAborted } from "./bidi.js";
import type { Binaries } from "./binaries.js";
import { type Chromium, launchChromium } from "./launch.js";
import { openPage, type PageOptions } from "./open-page.js";
import type { Page } from "./page.js";

/** One Chromium shared by a run. It starts with the first page, and again if it has died. */
export class Browser {
  readonly #closing = new AbortController();
  #chromium: Promise<Chromium> | undefined;

  constructor(
    private readonly binaries: Binaries,
    readonly headed: boolean,
  ) {}

  async newPage(options: PageOptions): Promise<Page> {
    const { switchboard, userAgent } = await untilAborted(this.#running(), options.signal);
    return openPage(switchboard, `${userAgent} ${USER_AGENT_TOKEN}`, options);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await (await this.#chromium?.catch(() => undefined))?.stop();
  }

  /** A launch that failed stays failed: each walker would only wait for the same error. */
  #running(): Promise<Chromium> {
    const launch = () => launchChromium(this.binaries, this.headed, this.#closing.signal);
    this.#chromium =
      this.#chromium?.then((chromium) =>
        chromium.switchboard.isConnected ? chromium : chromium.stop().then(launch),
      ) ?? launch();
    return this.#chromium;
  }
}

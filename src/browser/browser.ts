import { USER_AGENT_TOKEN } from "../config/package.js";
import { BROWSER_LIMITS } from "../config/schema.js";
import { untilAborted } from "./bidi.js";
import type { BrowserSource } from "./binaries.js";
import { launchChromium } from "./launch.js";
import { openPage, type PageOptions } from "./open-page.js";
import type { Page } from "./page.js";
import { Pool, type PoolLimits } from "./pool.js";

/** The Chromiums that a run's walkers share. None starts before it is asked for. */
export class Browser {
  readonly #closing = new AbortController();
  readonly #pool: Pool;
  readonly #isUnseen: boolean;

  constructor(
    source: BrowserSource,
    readonly headed: boolean,
    limits: PoolLimits = BROWSER_LIMITS,
  ) {
    this.#pool = new Pool(() => launchChromium(source, headed, this.#closing.signal), limits);
    this.#isUnseen = !headed && !("endpoint" in source);
  }

  /** Starts Chromium ahead of a page that may never be wanted, unless that would show a window or take a Grid's slot. */
  prepare(): void {
    if (this.#isUnseen && !this.#closing.signal.aborted) this.#pool.prepare();
  }

  async newPage(options: PageOptions): Promise<Page> {
    const { chromium, release } = this.#pool.lease();
    try {
      const { switchboard, userAgent } = await untilAborted(chromium, options.signal);
      return await openPage(switchboard, `${userAgent} ${USER_AGENT_TOKEN}`, options, release);
    } catch (error) {
      release();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#pool.close();
  }
}

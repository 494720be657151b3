import { availableParallelism } from "node:os";
import { USER_AGENT_TOKEN } from "../config/package.js";
import { BROWSER_LIMITS } from "../config/schema.js";
import { untilAborted } from "./bidi.js";
import type { BrowserSource } from "./binaries.js";
import { launchChromium } from "./launch.js";
import { openPage, type PageOptions } from "./open-page.js";
import type { Page } from "./page.js";
import { Pool, type PoolLimits } from "./pool.js";
import { Turnstile } from "./turnstile.js";

const OPENING = { perCore: 3, turnMs: 4_000 };

/** The Chromiums that a run's walkers share. None starts before it is asked for. */
export class Browser {
  readonly #closing = new AbortController();
  readonly #pool: Pool;
  readonly #isUnseen: boolean;
  /** A remote browser does not open pages on our cores. */
  readonly #turnstile: Turnstile | null;

  constructor(
    source: BrowserSource,
    readonly headed: boolean,
    limits: PoolLimits = BROWSER_LIMITS,
  ) {
    this.#pool = new Pool(() => launchChromium(source, headed, this.#closing.signal), limits);
    this.#isUnseen = !headed && !("endpoint" in source);
    this.#turnstile =
      "endpoint" in source ? null : new Turnstile(OPENING.perCore * availableParallelism(), OPENING.turnMs);
  }

  /** Starts Chromium ahead of a page that may never be wanted, unless that would show a window or take a Grid's slot. */
  prepare(): void {
    if (this.#isUnseen && !this.#closing.signal.aborted) this.#pool.prepare();
  }

  async newPage(options: PageOptions): Promise<Page> {
    const { chromium, release } = this.#pool.lease();
    let endTurn: (() => void) | undefined;
    const hooks = {
      onNavigated: () => endTurn?.(),
      onClosed() {
        endTurn?.();
        release();
      },
    };
    try {
      const { switchboard, userAgent } = await untilAborted(chromium, options.signal);
      endTurn = await this.#turnstile?.enter(options.signal);
      return await openPage(switchboard, `${userAgent} ${USER_AGENT_TOKEN}`, options, hooks);
    } catch (error) {
      hooks.onClosed();
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#pool.close();
  }
}

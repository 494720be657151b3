import type { Config } from "../config/schema.js";
import type { Chromium } from "./chromium.js";

export type PoolLimits = Pick<Config["browser_config"], "walkers_per_browser" | "walks_per_browser">;

export interface Lease {
  chromium: Promise<Chromium>;
  /** Safe to call more than once. */
  release(): void;
}

interface Member {
  chromium: Promise<Chromium>;
  leases: Set<Lease>;
  walks: number;
}

/** As few browsers as the limits allow. One that has served its walks takes no more, and stops once it is empty. */
export class Pool {
  readonly #members = new Set<Member>();
  readonly #stopping = new Set<Promise<void>>();

  constructor(
    private readonly launch: () => Promise<Chromium>,
    private readonly limits: PoolLimits,
  ) {}

  /** Starts the browser that the next lease would wait for. Nobody hears of its failure. */
  prepare(): void {
    if (!this.#withRoom()) this.#add();
  }

  /** A browser that has died starts again. A failed launch fails those who waited for it, and the next tries anew. */
  lease(): Lease {
    const member = this.#withRoom() ?? this.#add();
    member.chromium = member.chromium.then((chromium) =>
      chromium.switchboard.isConnected ? chromium : chromium.stop().then(this.launch),
    );
    member.chromium.catch(() => this.#members.delete(member));
    const lease: Lease = {
      chromium: member.chromium,
      release: () => {
        const isLast = member.leases.delete(lease) && member.leases.size === 0;
        if (isLast && member.walks >= this.limits.walks_per_browser) this.#retire(member);
      },
    };
    member.leases.add(lease);
    member.walks += 1;
    return lease;
  }

  async close(): Promise<void> {
    for (const member of this.#members) this.#retire(member);
    await Promise.all(this.#stopping);
  }

  #withRoom(): Member | undefined {
    const { walkers_per_browser, walks_per_browser } = this.limits;
    return [...this.#members].find(
      ({ leases, walks }) => leases.size < walkers_per_browser && walks < walks_per_browser,
    );
  }

  #add(): Member {
    const member = { chromium: this.launch(), leases: new Set<Lease>(), walks: 0 };
    member.chromium.catch(() => this.#members.delete(member));
    this.#members.add(member);
    return member;
  }

  #retire(member: Member): void {
    if (!this.#members.delete(member)) return;
    const stopping = member.chromium
      .then((chromium) => chromium.stop())
      .catch(() => {})
      .finally(() => this.#stopping.delete(stopping));
    this.#stopping.add(stopping);
  }
}

/** Allows each address `limit` requests in a window that opens with its first one. A limit of 0 allows all. */
export class RateLimit {
  readonly #windows = new Map<string, { endsAt: number; used: number }>();

  constructor(
    private readonly limit: number,
    private readonly windowMs: number,
  ) {}

  /** Counts a request. Returns the seconds to wait, which is 0 when it is allowed. */
  take(address: string, now = performance.now()): number {
    if (this.limit === 0) return 0;
    for (const [key, { endsAt }] of this.#windows) {
      if (endsAt <= now) this.#windows.delete(key);
    }
    const window = this.#windows.get(address) ?? { endsAt: now + this.windowMs, used: 0 };
    this.#windows.set(address, window);
    window.used += 1;
    return window.used <= this.limit ? 0 : Math.ceil((window.endsAt - now) / 1000);
  }
}

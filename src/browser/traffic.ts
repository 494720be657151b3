import type { BidiEvent, RequestEvent } from "./bidi-events.js";
import type { Evidence } from "./evidence.js";
import { type Guard, isWriteMethod } from "./rules.js";

export interface TrafficListener {
  onEvidence(evidence: Evidence): void;
  onRefusal(reason: string, request: { url: string; isNavigation: boolean; context: string }): void;
  /** Awaited before a permitted write leaves, to pace it and put it on record. A rejection stops the write. */
  beforeWrite(request: { method: string; url: string }): Promise<void>;
}

interface InFlight {
  url: string;
  context: string | null;
  startedAt: number;
  isNavigation: boolean;
}

/** One walker's requests: each is held until the guard has judged it. */
export class Traffic {
  readonly #inFlight = new Map<string, InFlight>();
  readonly #refused = new Set<string>();
  readonly #authenticated = new Set<string>();
  #started = 0;
  #heldWrites = 0;

  constructor(
    private readonly guard: Guard,
    private readonly listener: TrafficListener,
  ) {}

  /** How many requests have begun, ever. */
  get started(): number {
    return this.#started;
  }

  /** Requests under way. Older ones are left out, since streams and long polls never end. */
  pending(youngerThanMs: number): { requests: number; isNavigating: boolean; heldWrites: number } {
    const all = [...this.#inFlight.values()];
    return {
      requests: all.filter(({ startedAt }) => performance.now() - startedAt < youngerThanMs).length,
      isNavigating: all.some(({ isNavigation }) => isNavigation),
      heldWrites: this.#heldWrites,
    };
  }

  /** Forgets a navigation that has had no answer for so long, and returns it. */
  abandonNavigation(olderThanMs: number): InFlight | null {
    for (const [id, request] of this.#inFlight) {
      if (!request.isNavigation || performance.now() - request.startedAt < olderThanMs) continue;
      this.#inFlight.delete(id);
      return request;
    }
    return null;
  }

  /** The end of a closed tab's requests may never be reported. */
  forget(context: string): void {
    for (const [id, request] of this.#inFlight) if (request.context === context) this.#inFlight.delete(id);
  }

  onStart({ id, url }: { id: string; url: string }, context: string | null, isNavigation: boolean): void {
    this.#started += 1;
    if (!this.#refused.has(id))
      this.#inFlight.set(id, { url, context, startedAt: performance.now(), isNavigation });
  }

  /** Judges a request, and waits for a write's turn. */
  async permits(
    { id, url, method }: { id: string; url: string; method: string },
    context: string,
    isNavigation: boolean,
  ): Promise<boolean> {
    let refusal =
      this.guard.refuseRequest(method, url) ?? (isNavigation ? this.guard.refuseNavigation(url) : null);
    if (!refusal && isWriteMethod(method)) refusal = await this.#holdWrite(method, url);
    if (!refusal) return true;
    this.#refused.add(id);
    this.#inFlight.delete(id);
    this.listener.onRefusal(refusal, { url, isNavigation, context });
    return false;
  }

  loginFor(requestId: string, url: string) {
    // Asked a second time, the password was wrong, and repeating it would loop.
    const isFirstAsk = !this.#authenticated.has(requestId);
    this.#authenticated.add(requestId);
    return isFirstAsk && this.guard.isTarget(url) ? this.guard.rules.basicAuth : null;
  }

  onResponse({ request, response }: BidiEvent<"network.responseStarted">, isNavigation: boolean): void {
    const known = this.#inFlight.get(request.request);
    if (known) known.isNavigation = false;
    if (response.status < 400 || this.#refused.has(request.request)) return;
    const retryAfter = response.headers.find(({ name }) => name.toLowerCase() === "retry-after")?.value.value;
    this.#fail(request, isNavigation, {
      status: response.status,
      error: null,
      retryAfterSeconds: Number(retryAfter) || null,
    });
  }

  onEnd({ request }: RequestEvent, isNavigation: boolean, error: string | null): void {
    this.#inFlight.delete(request.request);
    const isOurDoing = this.#refused.delete(request.request);
    // Leaving a page aborts whatever it was loading, and an error status has been reported already.
    if (
      !error ||
      isOurDoing ||
      /ERR_ABORTED|ERR_BLOCKED_BY_CLIENT|ERR_HTTP_RESPONSE_CODE_FAILURE/.test(error)
    )
      return;
    this.#fail(request, isNavigation, { status: null, error, retryAfterSeconds: null });
  }

  #fail(
    { url, method, destination }: RequestEvent["request"],
    isNavigation: boolean,
    how: { status: number | null; error: string | null; retryAfterSeconds: number | null },
  ): void {
    this.listener.onEvidence({
      kind: "failed request",
      url,
      method,
      destination: isNavigation ? "page" : destination,
      ...how,
    });
  }

  async #holdWrite(method: string, url: string): Promise<string | null> {
    this.#heldWrites += 1;
    try {
      await this.listener.beforeWrite({ method, url });
      return null;
    } catch {
      return "The walk is ending, so nothing was sent.";
    } finally {
      this.#heldWrites -= 1;
    }
  }
}

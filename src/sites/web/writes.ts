import type { Evidence } from "../../browser/evidence.js";
import { isWriteMethod } from "../../browser/rules.js";
import type { Trace } from "../../trace/trace.js";
import type { WritePacer } from "../write-pacer.js";

/** Paces one walker's writes, a turn for each action that writes, and keeps them for the record. */
export class Writes {
  readonly #sent = new Map<string, number>();
  #turn: Promise<void> | undefined;
  #wasLimited = false;

  constructor(
    private readonly pacer: WritePacer,
    private readonly signal: AbortSignal,
    private readonly trace: Trace,
  ) {}

  beginAction(): void {
    this.#turn = undefined;
  }

  async before({ method, url }: { method: string; url: string }): Promise<void> {
    this.#turn ??= this.pacer.takeTurn(this.signal);
    await this.#turn;
    this.trace.emit({ event: "write", method, url, is_earlier: false });
    await this.trace.kept();
    const write = `${method} ${url}`;
    this.#sent.set(write, (this.#sent.get(write) ?? 0) + 1);
  }

  onEvidence(evidence: Evidence): void {
    if (evidence.kind !== "failed request" || evidence.status !== 429 || !isWriteMethod(evidence.method))
      return;
    this.pacer.backOff(evidence.retryAfterSeconds);
    this.#wasLimited = true;
    // The page's own retries wait too.
    this.#turn = undefined;
  }

  /** Sentences on what was sent since the last call. */
  take(): string[] {
    const sent = [...this.#sent].map(([write, count]) => (count > 1 ? `${write} (${count} times)` : write));
    const wasLimited = this.#wasLimited;
    this.#sent.clear();
    this.#wasLimited = false;
    if (sent.length > 0 && !wasLimited) this.pacer.accepted();
    return [
      ...(sent.length > 0 ? [`Sent: ${sent.join(", ")}.`] : []),
      ...(wasLimited ? ["The site asks you to slow down (429)."] : []),
    ];
  }
}

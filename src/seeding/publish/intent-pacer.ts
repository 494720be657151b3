import { WritePacer } from "../../sites/write-pacer.js";

/**
 * The run's pacer, with one more step at the end of each turn. A site takes its turn last thing before a write
 * leaves, so that is when an intent is committed. If the step throws, nothing is sent.
 */
export class IntentPacer extends WritePacer {
  /** Whether the site has answered 429 since the latest turn. */
  wasLimited = false;

  constructor(
    private readonly shared: WritePacer,
    private readonly beforeWrite: () => Promise<void>,
  ) {
    super(0);
  }

  override async takeTurn(signal: AbortSignal): Promise<void> {
    await this.shared.takeTurn(signal);
    await this.beforeWrite();
    this.wasLimited = false;
  }

  override waitMs(): number {
    return this.shared.waitMs();
  }

  override backOff(retryAfterSeconds: number | null): void {
    this.wasLimited = true;
    this.shared.backOff(retryAfterSeconds);
  }

  override accepted(): void {
    this.shared.accepted();
  }
}

import PQueue from "p-queue";

/**
 * Lets a few pages open at a time. Opening is the dearest thing a walker does, and a hundred at once would all time
 * out. A turn ends after `turnMs` at the latest, so that a slow site does not hold up the rest.
 */
export class Turnstile {
  readonly #queue: PQueue;

  constructor(
    atOnce: number,
    private readonly turnMs: number,
  ) {
    this.#queue = new PQueue({ concurrency: atOnce });
  }

  /** Resolves with a function that ends the turn, and may be called more than once. */
  enter(signal: AbortSignal): Promise<() => void> {
    return new Promise((admit, refuse) => {
      const turn = () =>
        new Promise<void>((end) => {
          setTimeout(end, this.turnMs).unref();
          admit(end);
        });
      this.#queue.add(turn, { signal }).catch(refuse);
    });
  }
}

import { wrap } from "#sandbox/wrap.js";
import { Random } from "../persona/random.js";

export interface Cast {
  id: string;
  /** The wrapped lines, joined by newlines. */
  text: string;
  x: number;
  y: number;
  fontSize: number;
  /** In radians. */
  driftDirection: number;
  /** In units a second. */
  driftSpeed: number;
  createdAt: string;
}

export interface PlacedMessage {
  text: string;
  x: number;
  y: number;
}

export const FONT_SIZES = { min: 24, max: 30 };

/** Every message of one sandbox, oldest first. Nothing is ever removed. */
export class Board {
  readonly #casts: Cast[] = [];
  readonly #listeners = new Set<(cast: Cast, count: number) => void>();
  readonly #random: Random;

  constructor(
    seed: string,
    private readonly still: boolean,
  ) {
    this.#random = new Random(seed, "board");
  }

  add({ text, x, y }: PlacedMessage): Cast {
    const cast = {
      id: this.#uuid(),
      // Half an emoji, left by a cut, does not survive void-cast's database either.
      text: wrap(text).join("\n").toWellFormed(),
      x,
      y,
      fontSize: this.#random.integer(FONT_SIZES.min, FONT_SIZES.max),
      driftDirection: this.#random.float() * 2 * Math.PI,
      driftSpeed: this.still ? 0 : 2 + this.#random.float() * 3,
      createdAt: new Date().toISOString(),
    };
    this.#casts.push(cast);
    for (const listener of this.#listeners) listener(cast, this.#casts.length);
    return cast;
  }

  list(): Cast[] {
    return this.#casts.map((cast) => ({ ...cast }));
  }

  /** Returns the way to stop listening. */
  listen(listener: (cast: Cast, count: number) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Drawn from the seed, since ids reach prompts and traces. */
  #uuid(): string {
    return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () =>
      this.#random.integer(0, 15).toString(16),
    );
  }
}

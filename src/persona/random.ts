import { createHash } from "node:crypto";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** A seeded stream of draws. Each distinct list of parts gives an independent stream. */
export class Random {
  readonly #generator;

  constructor(...seedParts: (string | number)[]) {
    const digest = createHash("sha256").update(JSON.stringify(seedParts)).digest();
    this.#generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
  }

  /** From 0 up to, not including, 1. */
  float(): number {
    return uniformFloat64(this.#generator);
  }

  /** Both ends included. */
  integer(min: number, max: number): number {
    return uniformInt(this.#generator, min, max);
  }

  chance(probability: number): boolean {
    return this.float() < probability;
  }

  pick<T>(options: readonly T[]): T {
    return this.weighted(options, () => 1);
  }

  weighted<T>(options: readonly T[], weightOf: (option: T) => number): T {
    const candidates = options.filter((option) => weightOf(option) > 0);
    let remaining = this.float() * candidates.reduce((sum, option) => sum + weightOf(option), 0);
    const chosen =
      candidates.find((option) => {
        remaining -= weightOf(option);
        return remaining < 0;
      }) ?? candidates.at(-1);
    if (chosen === undefined) throw new RangeError("There is nothing to draw from.");
    return chosen;
  }

  shuffle<T>(options: readonly T[]): T[] {
    return options
      .map((option) => ({ option, rank: this.float() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ option }) => option);
  }
}

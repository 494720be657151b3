import { shinglesOf } from "./shingles.js";

export interface Match {
  text: string;
  /** The Jaccard similarity of the two sets of shingles, from 0 to 1. */
  similarity: number;
}

/** An inverted index: a search touches only the texts that share a shingle with it, and is exact. */
export class SimilarityIndex {
  readonly #holders = new Map<string, number[]>();
  readonly #texts: (string | null)[] = [];
  readonly #sizes: number[] = [];

  add(text: string): void {
    const shingles = shinglesOf(text);
    for (const shingle of shingles) {
      const holders = this.#holders.get(shingle);
      if (holders) holders.push(this.#texts.length);
      else this.#holders.set(shingle, [this.#texts.length]);
    }
    this.#texts.push(text);
    this.#sizes.push(shingles.size);
  }

  /** Removes one copy. */
  remove(text: string): void {
    const at = this.#texts.indexOf(text);
    if (at >= 0) this.#texts[at] = null;
  }

  nearest(text: string): Match | null {
    const shingles = shinglesOf(text);
    const shared = new Uint32Array(this.#texts.length);
    for (const shingle of shingles) {
      for (const holder of this.#holders.get(shingle) ?? []) shared[holder] = (shared[holder] ?? 0) + 1;
    }
    let best: Match | null = null;
    let highest = 0;
    for (let holder = 0; holder < shared.length; holder++) {
      const count = shared[holder];
      if (!count) continue;
      const similarity = count / (shingles.size + (this.#sizes[holder] ?? 0) - count);
      const held = similarity > highest ? this.#texts[holder] : null;
      if (!held) continue;
      highest = similarity;
      best = { text: held, similarity };
    }
    return best;
  }
}

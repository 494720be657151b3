import { groupBy } from "../study/attempts.js";
import { share } from "./arithmetic.js";

/** Two texts are near-copies from this Jaccard similarity of their character trigrams. */
export const NEAR_COPY = 0.7;

/** Characters rather than words, so that languages written without spaces are measured alike. */
function trigramsOf(text: string): Set<string> {
  const folded = text.normalize("NFKC").toLowerCase();
  // A text of emoji or punctuation alone is compared as it stands.
  const letters = [...(folded.replace(/[^\p{L}\p{M}\p{N}]/gu, "") || folded.trim())];
  const count = Math.max(1, letters.length - 2);
  return new Set(Array.from({ length: count }, (_, start) => letters.slice(start, start + 3).join("")));
}

function areNearCopies(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (Math.min(a.size, b.size) < NEAR_COPY * Math.max(a.size, b.size)) return false;
  let common = 0;
  for (const trigram of a) if (b.has(trigram)) common += 1;
  return common / (a.size + b.size - common) >= NEAR_COPY;
}

/** How many of a walker's messages nearly copy an earlier one of its own. */
export function countOwnRepeats(texts: readonly string[]): number {
  const sets = texts.map(trigramsOf);
  return sets.filter((set, index) => sets.slice(0, index).some((earlier) => areNearCopies(set, earlier)))
    .length;
}

/** The share of messages that another author also wrote, nearly. Null with fewer than two authors. */
export function shareEchoed(messages: readonly { author: string; text: string }[]): number | null {
  if (new Set(messages.map(({ author }) => author)).size < 2) return null;
  const distinct = [...groupBy(messages, ({ text }) => text)].map(([text, copies]) => ({
    trigrams: trigramsOf(text),
    authors: copies.map(({ author }) => author),
  }));
  let echoed = 0;
  for (const { trigrams, authors } of distinct) {
    const [author] = authors;
    const isEchoed = distinct.some(
      (other) => other.authors.some((name) => name !== author) && areNearCopies(trigrams, other.trigrams),
    );
    if (isEchoed) echoed += authors.length;
  }
  return share(echoed, messages.length);
}

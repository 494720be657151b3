import type { Phrasebook } from "./phrases/phrasebook.js";

/** Other scripts attach particles to a word or use no spaces, so there a word matches anywhere. */
const SPACED = /^[\p{Script=Latin}\p{Script=Cyrillic}]/u;

/** How many of a language's warm, hostile and sad words the text holds. */
export function countTones(text: string, { lexicon }: Phrasebook) {
  const lower = text.normalize("NFC").toLowerCase();
  const words = lower.split(/[^\p{L}-]+/u);
  const occurs = (entry: string) => {
    if (!SPACED.test(entry)) return lower.includes(entry);
    return entry.endsWith("*")
      ? words.some((word) => word.startsWith(entry.slice(0, -1)))
      : words.includes(entry);
  };
  const count = (entries: string) => entries.split(" ").filter(occurs).length;
  return { warm: count(lexicon.warm), hostile: count(lexicon.hostile), sad: count(lexicon.sad) };
}

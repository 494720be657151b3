import { arabic } from "./arabic.js";
import { english } from "./english.js";
import { french } from "./french.js";
import { german } from "./german.js";
import { hindi } from "./hindi.js";
import { italian } from "./italian.js";
import { japanese } from "./japanese.js";
import { korean } from "./korean.js";
import { mandarin } from "./mandarin.js";
import type { Phrasebook } from "./phrasebook.js";
import { portuguese } from "./portuguese.js";
import { russian } from "./russian.js";
import { spanish } from "./spanish.js";
import { turkish } from "./turkish.js";

export const PHRASEBOOKS: readonly Phrasebook[] = [
  arabic,
  english,
  french,
  german,
  hindi,
  italian,
  japanese,
  korean,
  mandarin,
  portuguese,
  russian,
  spanish,
  turkish,
];

/** Matches on a whole word of the name, so "Brazilian Portuguese" finds Portuguese. */
export function phrasebookFor(language: string): Phrasebook | undefined {
  const words = language.toLowerCase().split(/\P{L}+/u);
  return PHRASEBOOKS.find(({ names }) => names.some((name) => words.includes(name.toLowerCase())));
}

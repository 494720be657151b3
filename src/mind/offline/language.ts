import { eld } from "eld/extrasmall";
import { languagesOf, type Persona } from "../../persona/persona.js";
import { countTones } from "./lexicon.js";
import { PHRASEBOOKS, phrasebookFor } from "./phrases/phrasebooks.js";

/** Scripts that name their language even in one word. Kana come before Han, which Japanese uses too. */
const SCRIPTS: readonly [RegExp, string][] = [
  [/[\p{Script=Hiragana}\p{Script=Katakana}]/u, "Japanese"],
  [/\p{Script=Hangul}/u, "Korean"],
  [/\p{Script=Han}/u, "Mandarin"],
  [/\p{Script=Devanagari}/u, "Hindi"],
  [/\p{Script=Arabic}/u, "Arabic"],
];

// A few words give close scores, so a language that has a phrasebook starts ahead, and gains by the
// share of words that its lexicon knows.
const PHRASEBOOK_LEAD = 0.1;
const KNOWN_WORD_LEAD = 1;

const ENGLISH_NAMES = new Intl.DisplayNames("en", { type: "language" });

/** The English name of the text's language, or null when there is too little to go on. */
export function detectLanguage(text: string): string | null {
  const byScript = SCRIPTS.find(([script]) => script.test(text));
  if (byScript) return byScript[1];
  if (!/\p{L}/u.test(text)) return null;

  const scores = new Map(Object.entries(eld.detect(text).getScores()));
  const wordCount = text.trim().split(/\s+/).length;
  for (const book of PHRASEBOOKS) {
    const score = scores.get(book.code);
    const known = Object.values(countTones(text, book)).reduce((sum, count) => sum + count);
    if (score === undefined && known === 0) continue;
    scores.set(book.code, (score ?? 0) + PHRASEBOOK_LEAD + (KNOWN_WORD_LEAD * known) / wordCount);
  }
  const [best] = [...scores].sort(([, a], [, b]) => b - a);
  return best ? (ENGLISH_NAMES.of(best[0]) ?? null) : null;
}

/** The persona's own name for a language, when it speaks it. */
export function spokenAs(persona: Persona, language: string): string | undefined {
  const identity = (name: string) => phrasebookFor(name)?.code ?? name.toLowerCase();
  return languagesOf(persona).find((spoken) => identity(spoken) === identity(language));
}

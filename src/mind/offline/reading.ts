import type { Persona } from "../../persona/persona.js";
import type { Observation } from "../../trace/observation.js";
import { detectLanguage, spokenAs } from "./language.js";
import { countTones } from "./lexicon.js";
import type { Tone } from "./phrases/phrasebook.js";
import { phrasebookFor } from "./phrases/phrasebooks.js";

/** Someone else's message, as one persona understands it. */
export interface Reading {
  ref: string;
  text: string;
  isNew: boolean;
  language: string | null;
  tone: Tone;
}

/** Sorted by text: the order on the page depends on positions, which must not steer a draw. */
export function readMessages(persona: Persona, observation: Observation | null): Reading[] {
  return (observation?.items ?? [])
    .filter(({ kind, is_own }) => kind === "message" && !is_own)
    .sort((a, b) => Number(a.text > b.text) - Number(a.text < b.text) || Number(a.is_new) - Number(b.is_new))
    .map(({ ref, text, is_new }) => {
      const language = detectLanguage(text);
      const isForeign = language !== null && !spokenAs(persona, language);
      return { ref, text, isNew: is_new, language, tone: isForeign ? "foreign" : toneOf(text, language) };
    });
}

function toneOf(text: string, language: string | null): Tone {
  const book = phrasebookFor(language ?? "");
  const { warm, hostile, sad } = book ? countTones(text, book) : { warm: 0, hostile: 0, sad: 0 };
  if ((hostile > 0 && hostile >= warm) || /[😡🤬🖕👎]/u.test(text)) return "hostile";
  if (sad > warm || /[😢😭💔]/u.test(text)) return "sad";
  if (/[?？؟]\s*$/.test(text)) return "question";
  return warm > 0 || /[❤💕💙😊🙂🥰👋✨]/u.test(text) ? "warm" : "plain";
}

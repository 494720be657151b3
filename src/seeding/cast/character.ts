import { spokenAs } from "../../mind/offline/language.js";
import { phrasebookFor } from "../../mind/offline/phrases/phrasebooks.js";
import { profileOf } from "../../mind/offline/profile.js";
import { generatePersona } from "../../persona/generate.js";
import type { Persona } from "../../persona/persona.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import type { Random } from "../../persona/random.js";

const INTERESTS_EACH = 3;
const MANNERS = [
  "plain",
  "warm",
  "dry",
  "playful",
  "blunt",
  "dreamy",
  "formal",
  "chatty",
  "hesitant",
  "precise",
];
const HABITS = [
  "in short sentences",
  "in one long breath",
  "fond of questions",
  "with one concrete detail",
  "fond of comparisons",
  "with understatement",
  "as if to an old friend",
  "like a note in a diary",
];
const PASTIMES = [
  "cooking",
  "music",
  "travel",
  "family",
  "work",
  "books",
  "films",
  "sport",
  "gardens",
  "animals",
  "the weather",
  "city life",
  "childhood",
  "learning something new",
];

/** A random persona, from a country that speaks the language when the persona file has one. */
export function drawnSpeaker(config: PersonaConfig, seed: string, language: string | undefined): Persona {
  const identity = (name = "") => phrasebookFor(name)?.code ?? name.toLowerCase();
  const native = Object.entries(config.countries).filter(
    ([, [, own]]) => identity(own) === identity(language),
  );
  const countries = native.length ? Object.fromEntries(native) : config.countries;
  return speaking(generatePersona({ ...config, countries }, seed), language);
}

export function speaking(persona: Persona, language: string | undefined): Persona {
  if (!language || spokenAs(persona, language)) return persona;
  return persona.mother_language
    ? { ...persona, second_languages: [language, ...persona.second_languages] }
    : { ...persona, mother_language: language };
}

export function drawnCharacter(persona: Persona, topics: readonly string[], random: Random) {
  const written = /^How you talk: (.+)$/m.exec(persona.portrait ?? "")?.[1];
  return {
    persona,
    voice: written ?? `${random.pick(MANNERS)}, ${random.pick(HABITS)}`,
    interests: random.shuffle(topics.length ? topics : PASTIMES).slice(0, INTERESTS_EACH),
  };
}

/** The persona's drives, varied so that two of a kind differ. They add up to 1. */
export function ratesOf(persona: Persona, random: Random) {
  const { drives, sociability } = profileOf(persona);
  const varied = (drive: number) => drive * (0.7 + 0.6 * random.float());
  const outgoing = 1.5 ** sociability;
  const [post, reply, explore] = [
    varied(drives.speak * outgoing),
    varied(drives.answer * outgoing),
    varied(drives.roam),
  ];
  const total = post + reply + explore;
  return { post_rate: post / total, reply_rate: reply / total, explore_rate: explore / total };
}

import type { Persona } from "./persona.js";
import type { PersonaConfig } from "./persona-config.js";
import { Random } from "./random.js";

const MAX_SECOND_LANGUAGES = 3;

/** A persona depends on its seed alone, so the order in which walks start cannot change it. */
export function generatePersona(config: PersonaConfig, seed: string): Persona {
  const random = new Random(seed, "persona");
  const [country, [country_code, mother_language]] = random.pick(Object.entries(config.countries));
  const [generation, ages] = random.pick(Object.entries(config.generations));
  const [archetype, archetype_description] = random.pick(Object.entries(config.archetypes));
  const gender = random.pick(config.genders);
  const namesByGender = config.names[country] ?? {};
  const otherLanguages = [...new Set(config.languages_pool)].filter(
    (language) => language !== mother_language,
  );
  return {
    name: random.pick(namesByGender[gender] ?? Object.values(namesByGender).flat()),
    age: random.integer(ages.min, ages.max),
    generation,
    gender,
    country,
    country_code,
    mother_language,
    second_languages: random.shuffle(otherLanguages).slice(0, random.integer(0, MAX_SECOND_LANGUAGES)),
    archetype,
    archetype_description,
    social_tendency: random.pick(config.social_tendencies),
    attention_span: random.pick(config.attention_spans),
    mood: random.pick(config.moods),
  };
}

/** A new persona that keeps the invited name and speaks the language of the invite. */
export function generateFriend(config: PersonaConfig, seed: string, name: string, language: string): Persona {
  const persona = generatePersona(fittedTo(config, name, language), seed);
  const others = persona.second_languages.filter((spoken) => spoken !== language);
  const second_languages =
    persona.mother_language === language ? others : [language, ...others].slice(0, MAX_SECOND_LANGUAGES);
  return { ...persona, name, second_languages };
}

/** Narrows the draw to a country and gender that the name or the language suggests. */
function fittedTo(config: PersonaConfig, name: string, language: string): PersonaConfig {
  const gendersNamedIn = (country: string) =>
    config.genders.filter((gender) => config.names[country]?.[gender]?.includes(name));
  const all = Object.entries(config.countries);
  const named = all.filter(([country]) => gendersNamedIn(country).length > 0);
  const native = all.filter(([, [, motherLanguage]]) => motherLanguage === language);
  const countries = [named, native].find((candidates) => candidates.length > 0) ?? all;
  const genders = named.flatMap(([country]) => gendersNamedIn(country));
  return {
    ...config,
    countries: Object.fromEntries(countries),
    genders: genders.length ? genders : config.genders,
  };
}

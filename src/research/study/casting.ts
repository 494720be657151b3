import { generatePersona } from "../../persona/generate.js";
import type { Persona } from "../../persona/persona.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import { Random } from "../../persona/random.js";
import { type StudyFile, TRAITS, type Trait, type Traits } from "./schema.js";

export function valuesOf(personas: PersonaConfig, trait: Trait): string[] {
  return {
    archetype: Object.keys(personas.archetypes),
    mood: personas.moods,
    social_tendency: personas.social_tendencies,
    attention_span: personas.attention_spans,
    generation: Object.keys(personas.generations),
    gender: personas.genders,
    country: Object.keys(personas.countries),
  }[trait];
}

/** The personas of one cell. Two cells with one seed differ only in `fixed` and in what follows from it. */
export function castCell(
  study: StudyFile,
  personas: PersonaConfig,
  cellSeed: string,
  fixed: Traits,
): { seed: string; persona: Persona }[] {
  const dealt = TRAITS.map((trait) => ({ trait, values: deal(study, trait, new Random(cellSeed, trait)) }));
  return Array.from({ length: study.walks_per_cell }, (_, index) => {
    const seed = `${cellSeed}/${index + 1}`;
    // Drawn first without the cell's traits, since narrowing one draw can shift the later ones.
    const free = generatePersona(personas, seed);
    const traits = Object.fromEntries(
      dealt.map(({ trait, values }) => [trait, fixed[trait] ?? values[index] ?? free[trait]]),
    );
    const persona = generatePersona(narrowed(personas, traits), seed);
    const second_languages = free.second_languages.filter((language) => language !== persona.mother_language);
    return { seed, persona: { ...persona, second_languages } };
  });
}

/** A value for each persona, or none for a trait that is left to chance. */
function deal({ quotas, weights, walks_per_cell }: StudyFile, trait: Trait, random: Random): string[] {
  const [quota, weight] = [quotas[trait], weights[trait]];
  if (quota)
    return random.shuffle(
      Object.entries(quota).flatMap(([value, count]) => Array<string>(count).fill(value)),
    );
  if (!weight) return [];
  return Array.from({ length: walks_per_cell }, () =>
    random.weighted(Object.keys(weight), (value) => weight[value] ?? 0),
  );
}

function narrowed(personas: PersonaConfig, traits: Traits): PersonaConfig {
  const only = <T>(entries: Record<string, T>, kept?: string) =>
    Object.fromEntries(Object.entries(entries).filter(([key]) => key === kept));
  return {
    ...personas,
    archetypes: only(personas.archetypes, traits.archetype),
    countries: only(personas.countries, traits.country),
    generations: only(personas.generations, traits.generation),
    genders: personas.genders.filter((value) => value === traits.gender),
    moods: personas.moods.filter((value) => value === traits.mood),
    social_tendencies: personas.social_tendencies.filter((value) => value === traits.social_tendency),
    attention_spans: personas.attention_spans.filter((value) => value === traits.attention_span),
  };
}

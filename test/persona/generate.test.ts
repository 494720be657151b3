import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../src/config/package.js";
import { generateFriend, generatePersona } from "../../src/persona/generate.js";
import { KNOWN_MOODS } from "../../src/persona/mood.js";
import { languagesOf, personaSchema } from "../../src/persona/persona.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { systemPrompt } from "../../src/persona/system-prompt.js";

const config = loadPersonaConfig(packagePath("configs/persona_config.yaml"));
const seeded = { seed: 1, numRuns: 300 };
const forAnySeed = (check) => fc.assert(fc.property(fc.string(), check), seeded);

describe("the shipped persona file", () => {
  it("has the documented counts", () => {
    const sizes = Object.entries(config).map(([key, value]) => [key, Object.keys(value).length]);
    expect(Object.fromEntries(sizes)).toEqual({
      archetypes: 8,
      countries: 16,
      generations: 4,
      names: 16,
      languages_pool: 10,
      genders: 3,
      moods: 8,
      social_tendencies: 3,
      attention_spans: 3,
    });
  });

  it("has six names for every country and gender", () => {
    for (const country of Object.keys(config.countries)) {
      for (const gender of config.genders)
        expect(new Set(config.names[country][gender]).size).toBeGreaterThanOrEqual(6);
    }
  });

  it("starts only in moods that have a valence and an arousal", () => {
    expect(KNOWN_MOODS.map(({ label }) => label)).toEqual(expect.arrayContaining(config.moods));
  });
});

describe("generatePersona", () => {
  it("draws a persona whose parts agree", () =>
    forAnySeed((seed) => {
      const persona = personaSchema.parse(generatePersona(config, seed));
      expect(persona.age).toBeGreaterThanOrEqual(config.generations[persona.generation].min);
      expect(persona.age).toBeLessThanOrEqual(config.generations[persona.generation].max);
      expect(config.names[persona.country][persona.gender]).toContain(persona.name);
      expect([persona.country_code, persona.mother_language]).toEqual(config.countries[persona.country]);
      expect(persona.second_languages.length).toBeLessThanOrEqual(3);
      expect(config.languages_pool).toEqual(expect.arrayContaining(persona.second_languages));
      expect(new Set(languagesOf(persona)).size).toBe(languagesOf(persona).length);
    }));

  it("gives the same persona for the same seed, whatever was drawn in between", () =>
    forAnySeed((seed) => {
      const first = generatePersona(config, seed);
      generatePersona(config, `${seed}!`);
      expect(generatePersona(config, seed)).toEqual(first);
    }));

  it("reaches every country, archetype and number of second languages", () => {
    const personas = Array.from({ length: 300 }, (_, index) => generatePersona(config, `${index}`));
    const distinct = (read) => new Set(personas.map(read)).size;
    expect(distinct((persona) => persona.country)).toBe(16);
    expect(distinct((persona) => persona.archetype)).toBe(8);
    expect(distinct((persona) => persona.second_languages.length)).toBe(4);
  });
});

describe("generateFriend", () => {
  it("keeps the invited name and speaks the language of the invite", () => {
    const names = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom("Sakura", "Nour", "Ethan"));
    const languages = fc.constantFrom(...config.languages_pool, "Korean", "Welsh");
    const property = fc.property(fc.string(), names, languages, (seed, name, language) => {
      const friend = generateFriend(config, seed, name, language);
      expect(friend.name).toBe(name);
      expect(languagesOf(friend).filter((spoken) => spoken === language)).toHaveLength(1);
      expect(friend.second_languages.length).toBeLessThanOrEqual(3);
    });
    fc.assert(property, seeded);
  });

  it("takes the country and gender from a listed name, and otherwise the country from the language", () => {
    expect(generateFriend(config, "a", "Sakura", "French")).toMatchObject({
      country: "Japan",
      gender: "female",
    });
    expect(generateFriend(config, "a", "Zed", "Turkish").country).toBe("Turkey");
  });
});

describe("systemPrompt", () => {
  it("carries the archetype's description and no archetype key", () =>
    forAnySeed((seed) => {
      const persona = generatePersona(config, seed);
      const prompt = systemPrompt(persona);
      expect(prompt).toContain(config.archetypes[persona.archetype]);
      for (const key of Object.keys(config.archetypes)) expect(prompt.toLowerCase()).not.toContain(key);
    }));
});

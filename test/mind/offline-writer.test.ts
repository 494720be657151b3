import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../src/config/package.js";
import { detectLanguage } from "../../src/mind/offline/language.js";
import { phrasebookFor } from "../../src/mind/offline/phrases/phrasebooks.js";
import { Writer, writeMessage } from "../../src/mind/offline/writer.js";
import { generatePersona } from "../../src/persona/generate.js";
import { KNOWN_MOODS, startingMood } from "../../src/persona/mood.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { Random } from "../../src/persona/random.js";

const config = loadPersonaConfig(packagePath("configs/persona_config.yaml"));
const languages = [
  ...new Set([...Object.values(config.countries).map(([, language]) => language), ...config.languages_pool]),
];
const speaker = (mother_language, second_languages = [], seed = "a") => ({
  ...generatePersona(config, seed),
  mother_language,
  second_languages,
});
const calm = startingMood("calm");

describe("writeMessage", () => {
  it.each(languages)("writes hundreds of short messages in %s", (language) => {
    const messages = Array.from({ length: 600 }, (_, index) => {
      const random = new Random(language, index);
      return writeMessage(speaker(language, [], `${index}`), random.pick(KNOWN_MOODS), random);
    });
    expect(new Set(messages).size).toBeGreaterThan(300);
    expect(messages.filter((text) => text.length > 140 || /[{}\n]/.test(text))).toEqual([]);
    expect(messages.filter((text) => detectLanguage(text) === language).length).toBeGreaterThan(570);
  });

  it.each([
    ["the language asked for", speaker("Korean", ["Arabic"]), "Arabic", "Arabic"],
    ["its own language when it does not speak that one", speaker("Korean"), "Arabic", "Korean"],
    ["a second language when its first has no phrases", speaker("Welsh", ["Japanese"]), "Welsh", "Japanese"],
    ["English when none has", speaker("Welsh"), undefined, "English"],
    ["a language under another name", speaker("Chinese"), undefined, "Mandarin"],
  ])("uses %s", (_, persona, asked, written) => {
    expect(detectLanguage(writeMessage(persona, calm, new Random("a"), asked))).toBe(written);
  });

  it("colours a message by mood", () => {
    const { feelings } = phrasebookFor("English");
    const all = Array.from({ length: 40 }, (_, index) =>
      writeMessage(speaker("English"), startingMood("melancholic"), new Random(index)),
    ).join(" ");
    expect(feelings.low.filter((line) => all.includes(line))).toEqual(feelings.low);
    expect(feelings.bright.filter((line) => all.includes(line))).toEqual([]);
  });

  it("does not repeat what was said or is on screen, however the page wrapped it", () => {
    const property = fc.property(fc.string(), fc.constantFrom(...languages), (seed, language) => {
      const said = [];
      for (let turn = 0; turn < 12; turn++) {
        const avoid = said.map((text) => `${text.slice(0, 5)} ${text.slice(5)}`);
        said.push(new Writer(speaker(language, [], seed), calm, new Random(seed), { avoid }).message());
      }
      expect(new Set(said).size).toBe(12);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("invites", () => {
  it.each(languages)("in %s name people from a country that speaks it", (language) => {
    const natives = Object.entries(config.countries)
      .filter(([, [, spoken]]) => spoken === language)
      .flatMap(([country]) => Object.values(config.names[country]).flat());
    expect(natives).toEqual(expect.arrayContaining(phrasebookFor(language).friends.map(([name]) => name)));
    const { name, text } = new Writer(speaker(language), calm, new Random("a")).invite();
    expect(natives).toContain(name);
    expect(detectLanguage(text)).toBe(language);
  });
});

describe("detectLanguage", () => {
  it.each([
    ["hello", "English"],
    ["the void stares back", "English"],
    ["hola a todos", "Spanish"],
    ["tu me manques", "French"],
    ["merhaba", "Turkish"],
    ["привет", "Russian"],
    ["Czy ktoś tu jeszcze jest dzisiaj wieczorem?", "Polish"],
    ["今日は雨", "Japanese"],
    ["有人吗", "Mandarin"],
    ["مرحبا", "Arabic"],
    ["🌙 123", null],
    ["", null],
  ])("reads %j as %s", (text, language) => {
    expect(detectLanguage(text)).toBe(language);
  });
});

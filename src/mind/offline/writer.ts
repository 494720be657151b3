import type { Mood } from "../../persona/mood.js";
import { languagesOf, type Persona } from "../../persona/persona.js";
import type { Random } from "../../persona/random.js";
import { feelingOf } from "./emotion.js";
import { spokenAs } from "./language.js";
import { english } from "./phrases/english.js";
import { type Phrasebook, type Tone, VOICES } from "./phrases/phrasebook.js";
import { phrasebookFor } from "./phrases/phrasebooks.js";
import { profileOf } from "./profile.js";

const OWN_VOICE_CHANCE = 0.75;
const MOTHER_LANGUAGE_WEIGHT = 4;
const ATTEMPTS = 20;

/** A message in `language` when the persona speaks it, otherwise in one it does speak. */
export function writeMessage(persona: Persona, mood: Mood, random: Random, language?: string): string {
  return new Writer(persona, mood, random, { language }).message();
}

/** Composes text for one persona in one mood and one language. */
export class Writer {
  /** Always one of the persona's languages. The text is English when none of them has a phrasebook. */
  readonly language: string;
  readonly #book: Phrasebook;
  readonly #taken: string[];

  constructor(
    private readonly persona: Persona,
    private readonly mood: Mood,
    private readonly random: Random,
    { language, avoid = [] }: { language?: string | null; avoid?: readonly string[] } = {},
  ) {
    this.language = chooseLanguage(persona, random, language);
    this.#book = phrasebookFor(this.language) ?? english;
    this.#taken = avoid.map(withoutSpaces);
  }

  message(): string {
    return this.#compose(() =>
      this.random.pick([
        () => [this.#feeling(), this.#voice()],
        () => [this.#voice(), this.#feeling()],
        () => [this.#voice(), this.#line(this.#book.closers)],
        () => [this.#voice()],
      ])(),
    );
  }

  reply(tone: Tone): string {
    // After comfort or a rebuke, a joke or a word about one's own good day would jar.
    const isDelicate = tone === "sad" || tone === "hostile";
    const lines = this.#book.replies[tone];
    return this.#compose(() => {
      const first = this.#line(lines);
      if (isDelicate) return [first, this.#line(lines.filter((line) => line !== first))];
      return [first, this.random.chance(0.6) ? this.#voice() : this.#feeling()];
    });
  }

  invite(): { name: string; text: string } {
    const others = this.#book.friends.filter(([friend]) => friend !== this.persona.name);
    const [name, written = name] = this.random.pick(others);
    const invites = this.#book.invites.map((invite) => invite.replace("{name}", written));
    return { name, text: this.#compose(() => [this.#line(invites), this.#feeling()]) };
  }

  feedback(): string {
    const { praise, complaint, wish } = this.#book.feedback;
    return this.#compose(() => [this.#line(this.mood.valence >= 0.1 ? praise : complaint), this.#line(wish)]);
  }

  #compose(sentences: () => string[]): string {
    const draft = () => sentences().join(this.#book.gap);
    let text = draft();
    for (let attempt = 1; attempt < ATTEMPTS && this.#isTaken(text); attempt++) text = draft();
    return text;
  }

  #feeling(): string {
    return this.#line(this.#book.feelings[feelingOf(this.mood)]);
  }

  #voice(): string {
    const voice = this.random.chance(OWN_VOICE_CHANCE)
      ? profileOf(this.persona).voice
      : this.random.pick(VOICES);
    const thing = this.#line(this.#book.things);
    return this.#line(this.#book.voices[voice].map((line) => line.replace("{thing}", thing)));
  }

  /** Prefers words that are neither on screen nor already said. */
  #line(lines: readonly string[]): string {
    const fresh = lines.filter((line) => !this.#isTaken(line));
    return this.random.pick(fresh.length > 0 ? fresh : lines);
  }

  #isTaken(text: string): boolean {
    const bare = withoutSpaces(text);
    return this.#taken.some((taken) => taken.includes(bare));
  }
}

function chooseLanguage(persona: Persona, random: Random, wanted?: string | null): string {
  const spoken = wanted ? spokenAs(persona, wanted) : undefined;
  if (spoken && phrasebookFor(spoken)) return spoken;
  const writable = languagesOf(persona).filter((language) => phrasebookFor(language));
  if (writable.length === 0) return persona.mother_language;
  return random.weighted(writable, (language) =>
    language === persona.mother_language ? MOTHER_LANGUAGE_WEIGHT : 1,
  );
}

/** A page wraps text, which moves its spaces. */
function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, "");
}

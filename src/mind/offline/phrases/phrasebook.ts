export const VOICES = [
  "roaming",
  "pondering",
  "joking",
  "tender",
  "doubting",
  "chatty",
  "quiet",
  "lyrical",
] as const;
export type Voice = (typeof VOICES)[number];

export type Feeling = "bright" | "calm" | "low" | "tense";

/** How a message comes across. `foreign` is one the reader cannot read. */
export type Tone = "warm" | "hostile" | "sad" | "question" | "plain" | "foreign";

/**
 * Whole sentences, so that any two make a grammatical message. None marks the gender of the writer or the
 * reader. All of it is model-written.
 */
export interface Phrasebook {
  /** ISO 639-1. */
  code: string;
  /** The English name first, then other names a persona file may use. */
  names: readonly [string, ...string[]];
  /** What stands between two sentences. */
  gap: string;
  feelings: Record<Feeling, readonly string[]>;
  /** `{thing}` takes any of `things`. */
  voices: Record<Voice, readonly string[]>;
  /** Singular noun phrases in their dictionary case. */
  things: readonly string[];
  closers: readonly string[];
  replies: Record<Tone, readonly string[]>;
  /** `{name}` is the friend. */
  invites: readonly string[];
  feedback: Record<"praise" | "complaint" | "wish", readonly string[]>;
  /** Names from the shipped persona file, which give the friend a fitting country and gender. */
  friends: readonly (readonly [name: string, inOwnScript?: string])[];
  /** Lower-case words separated by spaces. A final `*` stands for any ending. */
  lexicon: Record<"warm" | "hostile" | "sad", string>;
}

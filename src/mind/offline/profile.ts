import { startingMood } from "../../persona/mood.js";
import type { Persona } from "../../persona/persona.js";
import { Random } from "../../persona/random.js";
import { VOICES, type Voice } from "./phrases/phrasebook.js";

interface Character {
  voice: Voice;
  /** Multipliers on the wish for each kind of action; 1 is ordinary. */
  drives: Record<"speak" | "answer" | "roam" | "inspect" | "judge" | "share" | "watch", number>;
  /** The mood it drifts back to. */
  valence: number;
  arousal: number;
  /** How strongly events move its mood; 1 is ordinary. */
  sensitivity: number;
  /** From -1 (wary of a new site) to 1 (eager). */
  openness: number;
}

/** A persona's traits as numbers. */
export interface Profile extends Character {
  /** From -1 (shy) to 1 (extrovert). */
  sociability: number;
  /** From -1 (low) to 1 (high). */
  attention: number;
}

type Drives = [
  speak: number,
  answer: number,
  roam: number,
  inspect: number,
  judge: number,
  share: number,
  watch: number,
];
type Temper = [valence: number, arousal: number, sensitivity: number, openness: number];

function character(
  voice: Voice,
  drives: Drives,
  [valence, arousal, sensitivity, openness]: Temper,
): Character {
  const [speak, answer, roam, inspect, judge, share, watch] = drives;
  return {
    voice,
    drives: { speak, answer, roam, inspect, judge, share, watch },
    valence,
    arousal,
    sensitivity,
    openness,
  };
}

const ARCHETYPES = new Map([
  ["wanderer", character("roaming", [0.8, 0.6, 2.6, 0.6, 0.5, 0.8, 0.6], [0.25, 0.55, 0.8, 0.8])],
  ["philosopher", character("pondering", [1, 1.6, 0.7, 2, 1.2, 0.6, 1], [0.15, 0.3, 0.7, 0.3])],
  ["trickster", character("joking", [1.8, 1.3, 1.2, 1.2, 1, 1, 0.4], [0.45, 0.75, 0.8, 0.6])],
  ["romantic", character("tender", [1.2, 1.8, 0.7, 0.5, 0.7, 1.8, 1], [0.3, 0.45, 1.4, 0.4])],
  ["skeptic", character("doubting", [0.6, 0.8, 0.8, 3, 3.5, 0.3, 0.8], [-0.25, 0.5, 0.8, -1])],
  ["socialite", character("chatty", [1.5, 2, 0.6, 0.4, 0.8, 3, 1.4], [0.5, 0.7, 1.2, 0.8])],
  ["ghost", character("quiet", [0.25, 0.25, 1.3, 1, 0.3, 0.15, 2.8], [-0.15, 0.2, 0.7, -0.6])],
  ["poet", character("lyrical", [2.2, 1, 0.9, 0.6, 0.6, 0.7, 0.9], [0, 0.35, 1.3, 0.3])],
]);

const SOCIABILITY = new Map(Object.entries({ shy: -1, introvert: -1, neutral: 0, extrovert: 1 }));
const ATTENTION = new Map(Object.entries({ low: -1, short: -1, medium: 0, high: 1, long: 1 }));

/** How much of the baseline mood comes from the mood the persona arrived in. */
const ARRIVAL_SHARE = 0.3;

export function profileOf(persona: Persona): Profile {
  const base = ARCHETYPES.get(persona.archetype.toLowerCase()) ?? derivedCharacter(persona);
  const sociability = levelOf(SOCIABILITY, persona.social_tendency);
  const arrival = startingMood(persona.mood);
  return {
    ...base,
    valence: base.valence + ARRIVAL_SHARE * (arrival.valence - base.valence),
    arousal: base.arousal + ARRIVAL_SHARE * (arrival.arousal - base.arousal) + 0.05 * sociability,
    sociability,
    attention: levelOf(ATTENTION, persona.attention_span),
  };
}

function levelOf(known: ReadonlyMap<string, number>, trait: string): number {
  const word = trait.toLowerCase();
  return known.get(word) ?? new Random("trait", word).float() * 2 - 1;
}

/** Drawn from the archetype's text and not the walk's seed, so all its personas share one character. */
function derivedCharacter({ archetype, archetype_description }: Persona): Character {
  const random = new Random("archetype", archetype, archetype_description);
  const between = (min: number, max: number) => min + random.float() * (max - min);
  const drive = () => 2 ** between(-1.2, 1.2);
  return character(
    random.pick(VOICES),
    [drive(), drive(), drive(), drive(), drive(), drive(), drive()],
    [between(-0.3, 0.5), between(0.2, 0.75), between(0.7, 1.4), between(-1, 1)],
  );
}

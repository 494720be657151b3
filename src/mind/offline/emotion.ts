import { KNOWN_MOODS, type Mood, startingMood } from "../../persona/mood.js";
import type { Random } from "../../persona/random.js";
import type { Feeling } from "./phrases/phrasebook.js";
import type { Profile } from "./profile.js";

/** One thing a walker noticed: how it pushes the mood, and ways to put it into words. */
export interface Impression {
  valence: number;
  arousal: number;
  thoughts: readonly string[];
}

/** The share of the way back to the baseline that a mood travels each turn. The rest is inertia. */
const PULL = 0.25;
const NOISE = 0.05;
/** How much nearer another mood must be before the label changes. */
const HYSTERESIS = 0.08;
const MAX_LABEL_LENGTH = 40;

export function nextMood(
  mood: Mood,
  profile: Profile,
  impressions: readonly Impression[],
  random: Random,
): Mood {
  const step = (axis: "valence" | "arousal", min: number) => {
    const push = profile.sensitivity * impressions.reduce((sum, impression) => sum + impression[axis], 0);
    const value = mood[axis] + PULL * (profile[axis] - mood[axis]) + push + NOISE * (2 * random.float() - 1);
    // Adding 0 turns -0, which JSON cannot keep, into 0.
    return Math.round(100 * Math.min(1, Math.max(min, value))) / 100 + 0;
  };
  const point = { valence: step("valence", -1), arousal: step("arousal", 0) };
  return { label: labelFor(point, mood.label), ...point };
}

export function labelFor(point: Omit<Mood, "label">, currentLabel: string): string {
  const distance = (mood: Mood) => Math.hypot(mood.valence - point.valence, mood.arousal - point.arousal);
  const nearest = KNOWN_MOODS.reduce((best, mood) => (distance(mood) < distance(best) ? mood : best));
  const current = startingMood(currentLabel);
  const isUsable = current.label.length > 0 && current.label.length <= MAX_LABEL_LENGTH;
  return isUsable && distance(current) <= distance(nearest) + HYSTERESIS ? current.label : nearest.label;
}

export function feelingOf({ valence, arousal }: Mood): Feeling {
  if (valence >= 0) return arousal >= 0.5 ? "bright" : "calm";
  return arousal >= 0.5 ? "tense" : "low";
}

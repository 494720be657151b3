import { z } from "zod";

export const moodSchema = z.object({
  label: z.string(),
  /** From -1 (unpleasant) to 1 (pleasant). */
  valence: z.number(),
  /** From 0 (sleepy) to 1 (agitated). */
  arousal: z.number(),
});

export type Mood = z.output<typeof moodSchema>;

/** Model-labelled places of common mood words on the valence and arousal plane. */
export const KNOWN_MOODS: readonly Mood[] = [
  { label: "curious", valence: 0.35, arousal: 0.55 },
  { label: "melancholic", valence: -0.5, arousal: 0.25 },
  { label: "restless", valence: -0.2, arousal: 0.7 },
  { label: "euphoric", valence: 0.9, arousal: 0.85 },
  { label: "anxious", valence: -0.6, arousal: 0.8 },
  { label: "bored", valence: -0.25, arousal: 0.15 },
  { label: "nostalgic", valence: 0.1, arousal: 0.3 },
  { label: "playful", valence: 0.6, arousal: 0.7 },
  { label: "calm", valence: 0.4, arousal: 0.15 },
  { label: "content", valence: 0.7, arousal: 0.35 },
  { label: "irritated", valence: -0.55, arousal: 0.6 },
  { label: "lonely", valence: -0.75, arousal: 0.35 },
];

/** Labels that differ only in case or spacing are one mood. */
export function normaliseMoodLabel(label: string): string {
  return label.normalize("NFC").trim().toLowerCase().replace(/\s+/g, " ");
}

/** A word we cannot place starts at the neutral middle. */
export function startingMood(word: string): Mood {
  const label = normaliseMoodLabel(word);
  return KNOWN_MOODS.find((mood) => mood.label === label) ?? { label, valence: 0, arousal: 0.5 };
}

import { type Mood, normaliseMoodLabel, startingMood } from "../../persona/mood.js";
import { meanOfKnown } from "./arithmetic.js";
import type { WalkTrace } from "./read-traces.js";

/** The mood a walker began in, then the one after each reflection. */
export function moodPathOf({ spec, reflections }: WalkTrace): [Mood, ...Mood[]] {
  const drawn = startingMood(spec.persona.mood);
  const [first] = reflections;
  return [
    {
      label: normaliseMoodLabel(first?.mood_before ?? drawn.label),
      valence: first?.valence_before ?? drawn.valence,
      arousal: first?.arousal_before ?? drawn.arousal,
    },
    ...reflections.flatMap(({ mood_after, valence, arousal }) =>
      mood_after === null || valence === null || arousal === null
        ? []
        : [{ label: normaliseMoodLabel(mood_after), valence, arousal }],
    ),
  ];
}

export function turnsOf(path: readonly Mood[]): { from: Mood; to: Mood }[] {
  return path.flatMap((to, index) => {
    const from = path[index - 1];
    return from ? [{ from, to }] : [];
  });
}

/** How valence or arousal went. All are null without a reflection: the starting mood is an input, not a result. */
export function courseOf(path: readonly Mood[], axis: "valence" | "arousal") {
  const turns = turnsOf(path);
  const [first, last] = [turns[0]?.from[axis], turns.at(-1)?.to[axis]];
  const meanSquare = meanOfKnown(turns.map(({ from, to }) => (to[axis] - from[axis]) ** 2));
  return {
    final: last ?? null,
    change: first === undefined || last === undefined ? null : last - first,
    volatility: meanSquare === null ? null : Math.sqrt(meanSquare),
  };
}

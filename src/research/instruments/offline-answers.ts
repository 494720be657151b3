import { profileOf } from "../../mind/offline/profile.js";
import type { Mood } from "../../persona/mood.js";
import { Random } from "../../persona/random.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Answers, Moment, Questionnaire } from "./questionnaire.js";

const SHARES = { mood: 0.7, temper: 0.2, openness: 0.1 };
const NOISE = 0.3;

/** The rules cannot read an item. They take a high score to mean feeling good, and lean the other way on reversed items. */
export function offlineAnswers(
  { name, items, scale: { min, max } }: Questionnaire,
  when: Moment,
  { seed, persona }: Pick<WalkSpec, "seed" | "persona">,
  mood: Mood,
): Answers {
  const { valence, openness } = profileOf(persona);
  const leaning = SHARES.mood * mood.valence + SHARES.temper * valence + SHARES.openness * openness;
  const answers = items.map(({ id, type, reverse }) => {
    if (type === "text") return [id, `[offline] I feel ${mood.label}.`];
    const noise = NOISE * (2 * new Random(seed, "questionnaire", name, when, id).float() - 1);
    const agreement = Math.max(-1, Math.min(1, (reverse ? -leaning : leaning) + noise));
    return [id, min + Math.round(((agreement + 1) / 2) * (max - min))];
  });
  return Object.fromEntries(answers);
}

import type { Reflection } from "../answers.js";
import { type Impression, nextMood } from "./emotion.js";
import type { Policy, Turn } from "./policy.js";
import { quote, spelled, stopped } from "./wording.js";

export function reflect(turn: Turn, policy: Policy): Reflection {
  const { mood, profile, random } = turn;
  const impressions = [...ofSetbacks(turn), ...policy.appraise(turn)];
  const { label, valence, arousal } = nextMood(mood, profile, impressions, random);

  const force = (impression: Impression) => Math.hypot(impression.valence, impression.arousal);
  const strongest = impressions.toSorted((a, b) => force(b) - force(a)).slice(0, 2);
  const noticed = impressions
    .filter((impression) => strongest.includes(impression))
    .map(({ thoughts }) => stopped(random.pick(thoughts)));
  const feeling = random.pick(
    label === mood.label
      ? [`I still feel ${label}.`, `I am as ${label} as before.`, `I remain ${label}.`]
      : [
          `I was ${mood.label}; now I am ${label}.`,
          `I am starting to feel ${label}.`,
          `It leaves me ${label}.`,
        ],
  );
  return { thought: [...noticed, feeling].join(" "), mood: label, valence, arousal };
}

/** Refusals and repetition, which feel the same on any site. */
function ofSetbacks({ memory: { recent }, nudge, profile }: Turn): Impression[] {
  const impressions: Impression[] = [];
  const last = recent.at(-1);
  if (last && !last.ok) {
    const failures = recent.slice(-3).filter(({ ok }) => !ok).length;
    const action = quote(spelled(last.action));
    const thoughts = [
      `I tried ${action} and it did not work.`,
      `I got nowhere with ${action}.`,
      `I was told ${quote(last.result)}`,
    ];
    impressions.push({ valence: -0.1 - 0.07 * failures, arousal: 0.12, thoughts });
  }
  if (nudge || (last && last.action === recent.at(-2)?.action)) {
    const weariness = (nudge ? 0.09 : 0.04) * (1 - 0.5 * profile.attention);
    impressions.push({
      valence: -weariness,
      arousal: -weariness,
      thoughts: ["I am repeating myself.", "I keep doing the same thing."],
    });
  }
  return impressions;
}

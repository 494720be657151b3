import type { Decision } from "../answers.js";
import type { Voice } from "./phrases/phrasebook.js";
import type { Turn } from "./policy.js";
import { quote, stopped } from "./wording.js";

const MOTIVES: Record<Voice, { yes: string; no: string }> = {
  roaming: { yes: "I never pass a door I have not tried", no: "I would rather be outside" },
  pondering: { yes: "I want to understand why such a place exists", no: "I have enough to think about" },
  joking: { yes: "I smell a chance for mischief", no: "it sounds far too well behaved for me" },
  tender: { yes: "someone there may be waiting for me", no: "my heart is elsewhere today" },
  doubting: { yes: "I want to see what the catch is", no: "I do not trust a link I know so little about" },
  chatty: { yes: "there may be people to meet", no: "I would rather call someone I know" },
  quiet: { yes: "I can look without being seen", no: "I do not want to be noticed" },
  lyrical: { yes: "I may find a line worth keeping", no: "I have no room for more words" },
};

export function decide({ spec: { invitation, returning }, profile, mood, random }: Turn): Decision {
  const traits = 0.8 * profile.openness + 0.4 * profile.sociability + 0.2 * profile.attention;
  const lastVisit = returning?.recollections.at(-1);
  const logOdds =
    2.3 +
    traits +
    1.5 * (lastVisit?.valence ?? 0) +
    0.5 * mood.valence +
    0.8 * (mood.arousal - 0.5) +
    (invitation ? 0.8 : 0);
  const open = random.chance(1 / (1 + Math.exp(-logOdds)));
  const motive = MOTIVES[profile.voice][open ? "yes" : "no"];
  const verdict = random.pick(
    open ? ["I will take a look", "I am going in", "I will open it"] : ["I will pass", "Not today"],
  );
  const context = invitation
    ? `${invitation.from_name} wrote me ${quote(invitation.message)}`
    : `${lastVisit ? `Last time I left feeling ${lastVisit.mood}. ` : ""}I feel ${mood.label}.`;
  return { reason: `${stopped(context)} ${verdict}: ${motive}.`, open };
}

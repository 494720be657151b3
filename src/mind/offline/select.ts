import { type Choice, LEAVE } from "../choice.js";
import type { Policy, Turn } from "./policy.js";
import { counted, stopped } from "./wording.js";

/** The action count at which an ordinary walker in a neutral mood is as likely to leave as to stay. */
const ORDINARY_STAY = 10.5;

export function select(turn: Turn, policy: Policy): Choice {
  const { tools, random } = turn;
  if (random.chance(leavingChance(turn))) return leave(random.pick(reasonsToLeave(turn)));

  const options = tools.flatMap((tool) => {
    const option = policy.consider(tool, turn);
    const args = option && tool.schema.safeParse(option.args).data;
    if (!option || !args) return [];
    const weight = option.weight * appetiteFor(tool.name, turn);
    return weight > 0 ? [{ ...option, action: tool.name, args, weight }] : [];
  });
  if (options.length === 0) return leave("I can find nothing more to do here.");
  const { action, args, reasons } = random.weighted(options, ({ weight }) => weight);
  return { reason: stopped(random.pick(reasons)), action, args };
}

function leave(reason: string): Choice {
  return { reason, action: LEAVE, args: {} };
}

function leavingChance({ actionCount, profile, mood, memory }: Turn): number {
  if (actionCount === 0) return 0;
  const failures = memory.recent.filter(({ ok }) => !ok).length;
  const traits = 2.2 * profile.attention + 0.5 * profile.sociability + 0.6 * profile.openness;
  const stay = ORDINARY_STAY + traits + 2.5 * mood.valence + (mood.arousal - 0.5) - 0.5 * failures;
  return 1 / (1 + Math.exp((stay - actionCount) / 1.1));
}

function reasonsToLeave({ mood, profile, actionCount }: Turn): string[] {
  if (mood.valence < -0.25)
    return [`I feel ${mood.label}, and staying will not help.`, "This place is doing me no good."];
  if (profile.attention < -0.3)
    return ["My mind is already on something else.", "I get the idea, and I want to move on."];
  return [
    `After ${counted(actionCount, "step")} I have seen what I came for.`,
    `I will go while I feel ${mood.label}.`,
    "I think this is a good moment to stop.",
  ];
}

/** What was just done, or just failed, appeals less. A nudge rules out the last two actions. */
function appetiteFor(action: string, { memory: { recent }, nudge }: Turn): number {
  if (nudge && recent.slice(-2).some((deed) => deed.action === action)) return 0;
  const failures = recent.slice(-3).filter((deed) => deed.action === action && !deed.ok).length;
  return (recent.at(-1)?.action === action ? 0.4 : 1) * 0.3 ** failures;
}

import { fieldsOf, type ToolOffer } from "../choice.js";
import { appraiseCanvas } from "./canvas-appraisal.js";
import type { Tone } from "./phrases/phrasebook.js";
import type { Option, Policy, Turn } from "./policy.js";
import { type Reading, readMessages } from "./reading.js";
import { schemaPolicy } from "./schema-policy.js";
import { quote, times } from "./wording.js";
import { Writer } from "./writer.js";

interface Habit {
  /** Completes "I ... twice". Memory counts attempts, so this claims no success. */
  deed: string;
  consider(turn: Turn, tool: ToolOffer): Option | null;
}

const WORTH_ANSWERING: Record<Tone, number> = {
  question: 1.5,
  sad: 1.3,
  warm: 1.2,
  plain: 0.9,
  hostile: 0.5,
  foreign: 0.25,
};

const HABITS = new Map<string, Habit>([
  ["send_message", { deed: "sat down to write", consider: sendMessage }],
  ["respond_to_message", { deed: "turned to answer a stranger", consider: respond }],
  ["press_explore", { deed: "went exploring", consider: explore }],
  ["move_around", { deed: "drifted around", consider: move }],
  ["open_window", { deed: "went for the small print", consider: openWindow }],
  ["send_feedback", { deed: "had a word for the makers", consider: sendFeedback }],
  ["invite_friend", { deed: "thought to bring a friend", consider: invite }],
  ["check_new_messages", { deed: "looked for new messages", consider: checkMessages }],
]);

/** How a persona behaves on a void-cast canvas. */
export const canvasPolicy: Policy = {
  appraise: appraiseCanvas,
  consider(tool, turn) {
    const habit = HABITS.get(tool.name);
    return habit ? habit.consider(turn, tool) : schemaPolicy.consider(tool, turn);
  },
  recount(action, count) {
    const habit = HABITS.get(action);
    return habit ? `${habit.deed} ${times(count)}` : schemaPolicy.recount(action, count);
  },
};

function sendMessage(turn: Turn): Option {
  const { profile, mood } = turn;
  return {
    weight: 2.2 * profile.drives.speak * talkativeness(turn) * 0.7 ** uses(turn, "send_message"),
    args: { text: writerFor(turn).message() },
    reasons: [
      `I feel ${mood.label} and want to put it into words.`,
      "I want to leave something of mine here.",
      "I have a line in my head that someone might need.",
    ],
  };
}

function respond(turn: Turn): Option | null {
  const { spec, observation, memory, profile, random } = turn;
  const answered = memory.recent
    .filter(({ action }) => action === "respond_to_message")
    .flatMap(({ args }) => args.split(", "));
  const open = readMessages(spec.persona, observation).filter(({ ref }) => !answered.includes(ref));
  if (open.length === 0) return null;
  const worth = ({ tone, isNew }: Reading) => WORTH_ANSWERING[tone] * (isNew ? 1.3 : 1);
  const target = random.weighted(open, (reading) => worth(reading) ** 2);
  const words = quote(target.text);
  return {
    weight:
      1.8 *
      profile.drives.answer *
      talkativeness(turn) *
      Math.max(0.5, worth(target)) *
      0.75 ** uses(turn, "respond_to_message"),
    args: { reply_to: target.ref, text: writerFor(turn, target.language).reply(target.tone) },
    reasons:
      target.tone === "foreign"
        ? [
            `I cannot read ${words} but I can still greet its writer.`,
            `I want to wave at whoever wrote ${words}`,
          ]
        : [
            `I think ${words} deserves an answer.`,
            `I cannot pass ${words} in silence.`,
            `I have something to say to ${words}`,
          ],
  };
}

function explore(turn: Turn): Option {
  return {
    weight: 1.1 * wanderlust(turn) * (0.6 + turn.mood.arousal),
    args: {},
    reasons: [
      "I want to see a different part of this place.",
      `I feel ${turn.mood.label}, and a jump might suit that.`,
      "I wonder what is written far from here.",
    ],
  };
}

function move(turn: Turn, tool: ToolOffer): Option {
  const direction = turn.random.pick(valuesOf(tool, "direction") ?? ["left", "right", "up", "down"]);
  return {
    weight: 1.1 * wanderlust(turn) * (1.4 - turn.mood.arousal),
    args: { direction },
    reasons: [
      `I will drift ${direction} and see who is there.`,
      `I want to look further ${direction}.`,
      `Something draws me ${direction}.`,
    ],
  };
}

function openWindow(turn: Turn, tool: ToolOffer): Option | null {
  const { memory, profile, random } = turn;
  const known = [
    ...memory.learned.map(({ topic }) => topic),
    ...memory.recent.filter(({ action }) => action === tool.name).map(({ args }) => args),
  ];
  const unread = (valuesOf(tool, "window") ?? ["about", "support", "terms"]).filter(
    (name) => !known.some((topic) => topic.includes(name)),
  );
  if (unread.length === 0) return null;
  const window = random.weighted(unread, (name) => (name === "about" ? 2 : 1));
  return {
    weight: 0.8 * profile.drives.inspect * 1.5 ** profile.attention * 0.6 ** uses(turn, tool.name),
    args: { window },
    reasons: [
      `I want to know what the ${window} window says.`,
      `I hope the ${window} window explains this place.`,
    ],
  };
}

function sendFeedback(turn: Turn): Option | null {
  const { profile, mood, actionCount } = turn;
  if (actionCount < 3 || uses(turn, "send_feedback") > 0) return null;
  return {
    weight: 0.5 * profile.drives.judge * (0.6 + 1.5 * Math.abs(mood.valence)),
    args: { text: writerFor(turn).feedback() },
    reasons: [
      "I have seen enough to have an opinion.",
      `I feel ${mood.label} here, and the makers should know.`,
    ],
  };
}

function invite(turn: Turn, tool: ToolOffer): Option | null {
  const { spec, profile, mood, actionCount } = turn;
  const sent = uses(turn, tool.name);
  if (actionCount < 2 || spec.invitation || sent >= spec.limits.friends) return null;
  const writer = writerFor(turn);
  const { name, text } = writer.invite();
  return {
    weight: 0.5 * profile.drives.share * 2 ** profile.sociability * (1 + mood.valence) * 0.2 ** sent,
    args: { friend_name: name, language: writer.language, text },
    reasons: [
      `I think ${name} would like this place.`,
      `I would rather be here with ${name}.`,
      `I want ${name} to see this.`,
    ],
  };
}

function checkMessages(turn: Turn): Option {
  const last = turn.memory.recent.at(-1);
  const hasJustSpoken = last?.ok && ["send_message", "respond_to_message"].includes(last.action);
  return {
    weight: turn.profile.drives.watch * (hasJustSpoken ? 1.5 : 0.6) * (turn.actionCount === 0 ? 0.3 : 1),
    args: {},
    reasons: hasJustSpoken
      ? ["I want to see whether anyone answered me.", "I just wrote, so I will listen for a moment."]
      : ["I will stay still and see what arrives.", "I wonder whether anyone has written just now."],
  };
}

function talkativeness({ profile, mood }: Turn): number {
  return 1.7 ** profile.sociability * (0.7 + 0.4 * mood.valence + 0.6 * mood.arousal);
}

/** Grows with a short attention span, a bad mood and a view with nothing left to read. */
function wanderlust({ profile, mood, observation }: Turn): number {
  const others = (observation?.items ?? []).filter(({ is_own }) => !is_own);
  const staleness = others.length === 0 ? 2 : others.some(({ is_new }) => is_new) ? 0.8 : 1.2;
  return profile.drives.roam * 1.3 ** -profile.attention * (1 - 0.4 * mood.valence) * staleness;
}

function uses({ memory }: Turn, action: string): number {
  return memory.counts[action] ?? 0;
}

function valuesOf(tool: ToolOffer, field: string): string[] | undefined {
  return fieldsOf(tool).find(({ name }) => name === field)?.enum;
}

function writerFor({ spec, mood, random, memory, observation }: Turn, language?: string | null): Writer {
  const avoid = [...memory.said, ...(observation?.items ?? []).map(({ text }) => text)];
  return new Writer(spec.persona, mood, random, { language, avoid });
}

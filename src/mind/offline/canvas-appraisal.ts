import type { Impression } from "./emotion.js";
import type { Tone } from "./phrases/phrasebook.js";
import type { Turn } from "./policy.js";
import { type Reading, readMessages } from "./reading.js";
import { counted, quote } from "./wording.js";

/** The push on valence and arousal from a view made wholly of new messages in one tone. */
const PUSH: Record<Tone, [number, number]> = {
  warm: [0.22, 0.05],
  hostile: [-0.36, 0.16],
  sad: [-0.16, -0.08],
  question: [0.06, 0.06],
  plain: [0.04, 0],
  foreign: [-0.04, -0.01],
};

/** A message already read keeps this share of its force. */
const FAMILIAR = 0.35;

export function appraiseCanvas(turn: Turn): Impression[] {
  return [...ofLastAction(turn), ...ofView(turn)];
}

function ofView({ spec, observation, profile, random }: Turn): Impression[] {
  const readings = readMessages(spec.persona, observation);
  if (readings.length === 0) {
    const thoughts = [
      "Nobody else has written anything here.",
      "I see no one else's words, only empty space.",
      "This corner is deserted.",
    ];
    return [{ valence: -0.08 - 0.06 * profile.sociability, arousal: -0.08, thoughts }];
  }
  // What cannot be read takes little of the attention.
  const share = ({ tone }: Reading) => (tone === "foreign" ? 0.3 : 1);
  const total = Math.max(
    1,
    readings.reduce((sum, reading) => sum + share(reading), 0),
  );
  const force = (reading: Reading) => (share(reading) * (reading.isNew ? 1 : FAMILIAR)) / total;
  const push = (axis: 0 | 1) =>
    readings.reduce((sum, reading) => sum + force(reading) * PUSH[reading.tone][axis], 0);
  const striking = random.weighted(
    readings,
    (reading) => force(reading) * (0.05 + Math.abs(PUSH[reading.tone][0])),
  );
  const messages = { valence: push(0), arousal: push(1), thoughts: thoughtsOn(striking) };
  return [messages, ofNovelty(readings.filter(({ isNew }) => isNew).length, profile.attention)];
}

function ofNovelty(fresh: number, attention: number): Impression {
  if (fresh === 0) {
    const thoughts = [
      "I have seen all of these already.",
      "Nothing new has drifted in.",
      "The same words keep floating past me.",
    ];
    return { valence: -0.03 + 0.02 * attention, arousal: -0.04, thoughts };
  }
  const messages = counted(fresh, "message");
  return {
    valence: 0.02,
    arousal: 0.04,
    thoughts: [`I count ${messages} I had not seen.`, `I have ${messages} to take in.`],
  };
}

function thoughtsOn({ text, tone, language }: Reading): string[] {
  const words = quote(text);
  const thoughts: Record<Tone, string[]> = {
    warm: [
      `Someone wrote ${words} and it warms me.`,
      `I like whoever left ${words}`,
      `${words} is a kind thing to find.`,
    ],
    hostile: [
      `${words} stings.`,
      `I cannot see why anyone would write ${words}`,
      `I wish I had not read ${words}`,
    ],
    sad: [
      `${words} makes my chest tight.`,
      `I hope whoever wrote ${words} is all right.`,
      `I feel the weight of ${words}`,
    ],
    question: [`Someone asks ${words} and I start looking for an answer.`, `${words} I could ask the same.`],
    plain: [`My eye stops on ${words}`, `I wonder who wrote ${words}`, `I read ${words} twice.`],
    foreign: [
      `${words} looks like ${language}, which I cannot read.`,
      `I can only guess what ${words} means.`,
      `I wish I could read ${language}.`,
    ],
  };
  return thoughts[tone];
}

function ofLastAction({ memory, profile }: Turn): Impression[] {
  const last = memory.recent.at(-1);
  if (!last?.ok) return [];
  const words = quote(memory.said.at(-1) ?? last.args);
  // Speaking up pleases the outgoing and agitates the shy.
  const spoke = { valence: 0.07 + 0.05 * profile.sociability, arousal: 0.04 - 0.03 * profile.sociability };
  const roamed = { valence: 0.025 * profile.drives.roam, arousal: 0.03 };
  switch (last.action) {
    case "send_message":
      return [
        {
          ...spoke,
          thoughts: [
            `My ${words} is out there now.`,
            `I wrote ${words} and let it go.`,
            "I wonder who will find my words.",
          ],
        },
      ];
    case "respond_to_message":
      return [
        {
          ...spoke,
          thoughts: [
            `I answered with ${words}`,
            "I hope my reply finds its reader.",
            "I just spoke to a stranger.",
          ],
        },
      ];
    case "invite_friend":
      return [
        { valence: 0.14, arousal: 0.08, thoughts: ["I hope my friend comes.", "My invite is on its way."] },
      ];
    case "send_feedback":
      return [
        {
          valence: 0.06,
          arousal: -0.06,
          thoughts: ["I have said what I think of this place.", "I wonder if the makers will read my note."],
        },
      ];
    case "open_window":
      return [
        {
          valence: 0.03 * profile.drives.inspect - 0.03,
          arousal: -0.06,
          thoughts: [`Now I have read the ${last.args} window.`, `I went through the ${last.args} text.`],
        },
      ];
    case "press_explore":
      return [
        {
          ...roamed,
          thoughts: ["I have landed somewhere else.", "That jump took me to another part of the void."],
        },
      ];
    case "move_around":
      return [{ ...roamed, thoughts: [`I drifted ${last.args}.`, `I moved ${last.args} a little.`] }];
    default:
      return [];
  }
}

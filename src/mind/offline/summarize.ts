import { startingMood } from "../../persona/mood.js";
import type { ExitReason } from "../../trace/events.js";
import type { Summary } from "../answers.js";
import type { Policy, Turn } from "./policy.js";
import { listed, quote, stopped } from "./wording.js";

const ENDINGS: Partial<Record<ExitReason, readonly string[]>> = {
  "decide to close": ["I left when I had had enough", "I chose to go", "I closed the page myself"],
  "action limit": ["I stayed until my turns ran out", "I used every turn I had"],
  "time limit": ["My time ran out", "The clock ended my visit"],
};

export function summarize({ spec, mood, memory, exitReason, random }: Turn, policy: Policy): Summary {
  const arrival = startingMood(spec.persona.mood).label;
  const inviter = spec.invitation?.from_name;
  if (exitReason === "not interested") {
    const offer = inviter ? `${inviter} invited me` : "I heard about the site";
    const verdict = random.pick(["I never opened it", "I let the link be", "I did something else instead"]);
    return { summary: `${offer} while I was feeling ${arrival}. It did not draw me in, so ${verdict}.` };
  }

  const deeds = Object.entries(memory.counts)
    .sort(([nameA, a], [nameB, b]) => b - a || Number(nameA > nameB) - Number(nameA < nameB))
    .slice(0, 3)
    .map(([action, count]) => policy.recount(action, count));
  const lastWords = memory.said.at(-1);
  const ending = random.pick((exitReason && ENDINGS[exitReason]) ?? ["My visit was cut short"]);
  const sentences = [
    `I ${random.pick(["came", "arrived", "dropped in"])} feeling ${arrival}${inviter ? `, because ${inviter} asked me to` : ""}.`,
    deeds.length > 0 ? `I ${listed(deeds)}.` : "I did nothing there.",
    ...(lastWords
      ? [`${random.pick(["The last thing I wrote was", "My parting words were"])} ${quote(lastWords)}`]
      : []),
    `${ending}, and ${mood.label === arrival ? `I am still ${arrival}` : `now I feel ${mood.label}`}.`,
  ];
  return { summary: sentences.map(stopped).join(" ") };
}

import { fieldsOf } from "../choice.js";
import type { Policy } from "./policy.js";
import { counted, quote, spelled, times } from "./wording.js";
import { Writer } from "./writer.js";

/** For a site the mind knows nothing about: it goes by the tools' schemas, and prefers tools it has used least. */
export const schemaPolicy: Policy = {
  appraise({ observation }) {
    const fresh = (observation?.items ?? []).filter(({ is_new, text }) => is_new && text.trim());
    const [first] = fresh.map(({ text }) => text).sort();
    if (first === undefined) {
      return [
        {
          valence: -0.04,
          arousal: -0.05,
          thoughts: ["I see nothing new here.", "Nothing here catches my eye."],
        },
      ];
    }
    const thoughts = [
      `I notice ${quote(first)}.`,
      `I see ${counted(fresh.length, "new thing")} here, such as ${quote(first)}.`,
    ];
    return [{ valence: 0.05, arousal: 0.05, thoughts }];
  },

  consider(tool, { spec, mood, memory, random }) {
    const writer = new Writer(spec.persona, mood, random, { avoid: memory.said });
    const fields = fieldsOf(tool).map(({ name, enum: values }) => [
      name,
      values?.length ? random.pick(values) : writer.message(),
    ]);
    const uses = memory.counts[tool.name] ?? 0;
    const action = quote(spelled(tool.name));
    return {
      weight: 1 / (1 + uses),
      args: Object.fromEntries(fields),
      reasons: uses
        ? [`I will give ${action} another go.`]
        : [`I have not tried ${action} yet.`, `I wonder what ${action} does.`],
    };
  },

  recount: (action, count) => `tried ${quote(spelled(action))} ${times(count)}`,
};

import { reflectionFormat } from "../../mind/answers.js";
import { questionFor } from "../ask.js";
import { reflectPrompt } from "../prompts.js";
import type { WalkerNode } from "../recorded.js";

export const reflect: WalkerNode = async (state, walk, record) => {
  record.prompt = reflectPrompt(state, walk);
  const reflection = await walk.mind.reflect(questionFor(state, walk, record.prompt, reflectionFormat));
  const { thought, valence, arousal } = reflection;
  const mood = { label: reflection.mood, valence, arousal };
  record.answer = JSON.stringify(reflection);
  record.reason = thought;
  record.result = `Feels ${mood.label}.`;
  const after_action = state.memory.recent.at(-1)?.action ?? "open_website";
  walk.trace.emit({ event: "reflection", after_action, before: state.mood, after: mood, thought });
  return { mood, thought };
};

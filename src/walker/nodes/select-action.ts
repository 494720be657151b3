import { choiceFormat, LEAVE } from "../../mind/choice.js";
import { questionFor, situationOf } from "../ask.js";
import { selectPrompt } from "../prompts.js";
import type { WalkerNode } from "../recorded.js";

export const selectAction: WalkerNode = async (state, walk, record) => {
  const situation = situationOf(state, walk);
  record.prompt = state.choice ? "Asked together with reflect." : selectPrompt(state, walk, situation);
  const format = choiceFormat(situation.tools, situation.goal === null);
  const choice = state.choice ?? (await walk.mind.select(questionFor(state, walk, record.prompt, format)));
  record.answer = JSON.stringify(choice);
  record.reason = choice.reason;
  record.result = `Chooses ${choice.action}.`;
  return { choice, exit: choice.action === LEAVE ? { reason: "decide to close", error: null } : null };
};

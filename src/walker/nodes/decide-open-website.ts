import { decisionFormat } from "../../mind/answers.js";
import { questionFor } from "../ask.js";
import { decidePrompt } from "../prompts.js";
import type { WalkerNode } from "../recorded.js";

export const decideOpenWebsite: WalkerNode = async (state, walk, record) => {
  await walk.errand.beforeWalk?.(state, walk);
  if (state.goal) {
    record.result = "Opens the site: there is a task to do.";
    return {};
  }
  record.prompt = decidePrompt(state, walk);
  const decision = await walk.mind.decide(questionFor(state, walk, record.prompt, decisionFormat));
  record.answer = JSON.stringify(decision);
  record.reason = decision.reason;
  record.result = decision.open ? "Opens the site." : "Does not open the site.";
  return { thought: decision.reason, exit: decision.open ? null : { reason: "not interested", error: null } };
};

import { type Reflection, reflectionFormat } from "../../mind/answers.js";
import { type Choice, turnFormat } from "../../mind/choice.js";
import { questionFor, situationOf } from "../ask.js";
import type { WalkContext } from "../context.js";
import { reflectPrompt, turnPrompt } from "../prompts.js";
import type { StepRecord, WalkerNode } from "../recorded.js";
import type { WalkerState } from "../state.js";

export const reflect: WalkerNode = async (state, walk, record) => {
  const { reflection, choice } = await think(state, walk, record);
  const { thought, valence, arousal } = reflection;
  const mood = { label: reflection.mood, valence, arousal };
  record.answer = JSON.stringify(reflection);
  record.reason = thought;
  record.result = `Feels ${mood.label}.`;
  const after_action = state.memory.recent.at(-1)?.action ?? "open_website";
  walk.trace.emit({ event: "reflection", after_action, before: state.mood, after: mood, thought });
  return { mood, thought, choice };
};

/** With `single_call`, the same answer also holds the choice that `select_action` then records. */
async function think(
  state: WalkerState,
  walk: WalkContext,
  record: StepRecord,
): Promise<{ reflection: Reflection; choice: Choice | null }> {
  const situation = situationOf(state, walk);
  record.offered = situation.tools.map(({ name }) => name);
  if (walk.spec.model.single_call && walk.mind.takeTurn) {
    record.single_call = true;
    record.prompt = turnPrompt(state, walk, situation);
    return walk.mind.takeTurn(questionFor(state, walk, record.prompt, turnFormat(situation)));
  }
  record.prompt = reflectPrompt(state, walk);
  return {
    reflection: await walk.mind.reflect(questionFor(state, walk, record.prompt, reflectionFormat)),
    choice: null,
  };
}

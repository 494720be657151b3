import { z } from "zod";
import { VoidwalkError } from "../../config/errors.js";
import { decisionFormat, reflectionFormat, summaryFormat } from "../../mind/answers.js";
import type { Mind, Question } from "../../mind/mind.js";
import type { Recording } from "./recording.js";

const choiceSchema = z.object({
  reason: z.string(),
  action: z.string(),
  args: z.record(z.string(), z.unknown()),
});

export function nothingRecorded(what: string, step: number): VoidwalkError {
  return new VoidwalkError("replay_exhausted", `The trace holds no ${what} at step ${step}.`);
}

/** Gives the answers that the stored walk gave. */
export function replayMind(recording: Recording): Required<Mind> {
  const answering =
    <T>(node: string, schema: z.ZodType<T>) =>
    async ({ situation: { actionCount } }: Pick<Question<unknown>, "situation">): Promise<T> => {
      const answer = recording.find(node, actionCount)?.llm_answer;
      if (!answer) throw nothingRecorded(`answer to ${node}`, actionCount);
      return schema.parse(JSON.parse(answer));
    };
  const reflect = answering("reflect", reflectionFormat.schema);
  const select = answering("select_action", choiceSchema);
  return {
    decide: answering("decide_open_website", decisionFormat.schema),
    reflect,
    select,
    takeTurn: async (question) => ({ reflection: await reflect(question), choice: await select(question) }),
    summarize: answering("summarize", summaryFormat.schema),
  };
}

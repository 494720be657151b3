import { z } from "zod";
import { yesNo } from "../../config/scalars.js";
import { type AnswerFormat, plainObject } from "../../mind/answers.js";
import { type Choice, choiceFormat, type ToolOffer } from "../../mind/choice.js";
import type { Question } from "../../mind/mind.js";
import type { Model } from "../../mind/model/model.js";
import { fence } from "../../trace/text.js";
import { describeStep, type Step } from "./steps.js";

export const SKIP = "skip_step";

const SHOWN_LATER_STEPS = 3;

export interface Repair {
  choice: Choice;
  /** False for an action that only clears the way, such as closing a banner. */
  replacesStep: boolean;
}

/** Asks for one action in place of a saved step that no longer fits. */
export function askForRepair(
  model: Model,
  { system, prompt, images, signal, meter }: Question<Choice>,
  tools: readonly ToolOffer[],
  misfit: { step: Step; problem: string; later: readonly Step[] },
): Promise<Repair> {
  const later = misfit.later.slice(0, SHOWN_LATER_STEPS).map(describeStep).join("\n");
  const sections = [
    prompt.slice(0, prompt.lastIndexOf("\n\n")),
    `You are repeating saved steps, and this one no longer fits the page:\n${fence(`${describeStep(misfit.step)}\n${misfit.problem}`)}`,
    later && `These come after it. Do not do them:\n${fence(later)}`,
    "Choose the one action that does what that step did, or that clears the way for it. " +
      `Choose ${SKIP} if the step is no longer needed, and give_up if it cannot be done.`,
    'Answer as JSON: {"reason": "<one sentence>", "action": "<its name>", "<each field it comes with>": "<its value>", ' +
      '"replaces_step": <true, or false if it only clears the way>}',
  ];
  const format = repairFormat(tools, misfit.step);
  const asked = sections.filter(Boolean).join("\n\n");
  return model.ask({ purpose: "heal", system, prompt: asked, format, images, signal, meter });
}

const propertiesSchema = z.object({ properties: z.record(z.string(), z.record(z.string(), z.unknown())) });
const replacesSchema = z.object({ replaces_step: yesNo });

function repairFormat(tools: readonly ToolOffer[], step: Step): AnswerFormat<Repair> {
  const skip = { name: SKIP, description: "", schema: z.object({}) };
  const choice = choiceFormat([...tools, skip], false);
  return {
    jsonSchema: plainObject({
      ...propertiesSchema.parse(choice.jsonSchema).properties,
      replaces_step: { type: "boolean", description: "false if the action only clears the way for the step" },
    }),
    schema: z.unknown().transform((answer, context) => {
      const { data, error } = choice.schema.safeParse(answer);
      for (const { path, message } of error?.issues ?? [])
        context.addIssue({ code: "custom", path, message });
      if (!data) return z.NEVER;
      const said = replacesSchema.safeParse(answer).data?.replaces_step;
      return { choice: data, replacesStep: said ?? data.action === step.action };
    }),
  };
}

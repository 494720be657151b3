import { z } from "zod";
import { modelLabel } from "../../config/model-spec.js";
import type { Runtime } from "../../run/runtime.js";
import { fence } from "../../trace/text.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { WalkContext } from "../../walker/context.js";
import type { Errand } from "../../walker/errand.js";
import type { WalkerState } from "../../walker/state.js";
import { accountOf, recallOfTrace } from "./account.js";
import { offlineAnswers } from "./offline-answers.js";
import { type Moment, type QuestionnaireResult, questionnaireSchema, scoreOf } from "./questionnaire.js";
import { formatOf, questionsOf } from "./questions.js";

const UNFINISHED = ["error", "interrupted", "cost limit", "token limit"];

/** Each questionnaire is a call of its own whose answers go only to the trace, so no later prompt holds them. */
export async function questionnairesErrand(
  spec: WalkSpec,
  { minds }: Pick<Runtime, "minds">,
): Promise<Errand> {
  const questionnaires = z.array(questionnaireSchema).parse(spec.errand?.data);
  const model = spec.model.model_type === "offline" ? null : await minds.model(spec.model);

  async function ask(when: Moment, state: WalkerState, walk: WalkContext): Promise<void> {
    const { system, meter, trace, interrupt } = walk;
    for (const questionnaire of questionnaires.filter((each) => each.when.includes(when))) {
      const answers = model
        ? await model.ask({
            purpose: "questionnaire",
            system,
            prompt: trace.redact(`${situationAt(when, state, walk)}\n\n${questionsOf(questionnaire)}`),
            format: formatOf(questionnaire),
            meter,
            // The time limit is for walking.
            signal: interrupt,
          })
        : offlineAnswers(questionnaire, when, walk.spec, state.mood);
      const data: QuestionnaireResult = {
        name: questionnaire.name,
        when,
        answers,
        score: scoreOf(questionnaire, answers),
        answered_by: modelLabel(spec.model),
      };
      trace.emit({ event: "result", kind: "questionnaire", data });
    }
  }

  return {
    beforeWalk: (state, walk) => ask("before", state, walk),
    async afterWalk(state, walk) {
      if (state.exit && !UNFINISHED.includes(state.exit.reason)) await ask("after", state, walk);
    },
  };
}

function situationAt(
  when: Moment,
  { mood, summary, exit }: WalkerState,
  { spec, trace }: WalkContext,
): string {
  const earlier = spec.returning?.recollections.map((visit) => `- ${visit.summary}`).join("\n");
  const now =
    when === "before"
      ? `You feel ${mood.label}.`
      : accountOf({
          ...recallOfTrace(trace.events),
          summary,
          mood: mood.label,
          exit_reason: exit?.reason ?? null,
        });
  return earlier ? `What you remember of earlier visits to a website:\n${fence(earlier)}\n\n${now}` : now;
}

import { z } from "zod";
import type { Choice } from "../../mind/choice.js";
import type { Mind } from "../../mind/mind.js";
import type { Runtime } from "../../run/runtime.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Errand } from "../../walker/errand.js";
import { canJudge, savingForOpinion } from "../opinion/last-word.js";
import type { Answer, Review } from "./review-format.js";
import { Reviewer } from "./reviewer.js";

export const ACTIONS_PER_QUESTION = 5;

export const reviewDataSchema = z.object({
  persona_id: z.string(),
  /** For each look around. The spec's own limit would count the waits for a question too. */
  minutes_per_goal: z.number().nullable(),
});

/** The person who asks follow-up questions. */
export interface Conversation {
  showReview(review: Review): void;
  /** Null when there are no more, or when `signal` aborts. */
  nextQuestion(signal: AbortSignal): Promise<string | null>;
  showAnswer(answer: Answer): void;
}

export async function reviewErrand(
  spec: WalkSpec,
  { minds }: Pick<Runtime, "minds">,
  conversation?: Conversation,
): Promise<Errand> {
  const { persona_id, minutes_per_goal } = reviewDataSchema.parse(spec.errand?.data);
  const reviewer = new Reviewer(await minds.model(spec.model), persona_id);
  const saving = savingForOpinion(() => reviewer.review?.summary);
  let openQuestion: string | null = null;
  let goalStartedAt = performance.now();
  const isOverdue = () =>
    minutes_per_goal !== null && performance.now() - goalStartedAt > minutes_per_goal * 60_000;

  /** Delivers what the persona has been looking around for. */
  const deliver: NonNullable<Errand["beforeClose"]> = async (state, walk) => {
    if (!canJudge(state)) return;
    if (!reviewer.review) {
      const review = await reviewer.write(state, walk);
      conversation?.showReview(review);
    }
    if (openQuestion === null) return;
    const answer = await reviewer.answer(openQuestion, state, walk);
    openQuestion = null;
    conversation?.showAnswer(answer);
  };

  return {
    beforeWalk: saving.beforeWalk,
    mind: (mind) => finishingWhen(isOverdue, saving.mind(mind)),
    beforeClose: deliver,
    async nextGoal(state, walk) {
      if (!conversation) return null;
      await deliver(state, walk);
      for (;;) {
        walk.meter.check();
        const question = await conversation.nextQuestion(walk.interrupt);
        walk.interrupt.throwIfAborted();
        if (question === null) return null;
        const answer = await reviewer.answerUnlessLooking(question, state, walk);
        if (answer) {
          conversation.showAnswer(answer);
          continue;
        }
        openQuestion = question;
        goalStartedAt = performance.now();
        const instruction = `Use the page until you can answer this question, then choose done: ${question}`;
        return { instruction, max_actions: ACTIONS_PER_QUESTION };
      }
    },
  };
}

const OUT_OF_TIME: Choice = {
  reason: "The time limit ended this look around.",
  action: "done",
  args: { text: "Time is up." },
};

function finishingWhen(isOverdue: () => boolean, mind: Mind): Mind {
  const { takeTurn } = mind;
  return {
    ...mind,
    select: async (question) => (isOverdue() ? OUT_OF_TIME : mind.select(question)),
    takeTurn:
      takeTurn &&
      (async (question) => ({ ...(await takeTurn(question)), ...(isOverdue() && { choice: OUT_OF_TIME }) })),
  };
}

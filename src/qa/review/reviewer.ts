import type { Model } from "../../mind/model/model.js";
import { eventsOf } from "../../trace/events.js";
import { clip, fence } from "../../trace/text.js";
import type { WalkContext } from "../../walker/context.js";
import type { WalkerState } from "../../walker/state.js";
import { askOpinion } from "../opinion/last-word.js";
import { complain, recollection } from "../opinion/recollection.js";
import {
  type Answer,
  answerFormat,
  answerOrLookFormat,
  answerSchema,
  REVIEW_SHAPE,
  type Review,
  reviewFormat,
  reviewSchema,
} from "./review-format.js";

const REMEMBERED_ANSWERS = 4;

/** Writes one walk's review and answers, and puts each in its trace. */
export class Reviewer {
  review: Review | undefined;
  readonly #answers: Answer[] = [];

  constructor(
    private readonly model: Model,
    private readonly personaId: string,
  ) {}

  async write(state: WalkerState, walk: WalkContext): Promise<Review> {
    const { trace, spec } = walk;
    const sections = [
      ...recollection(state, walk),
      `Now review this page, as you found it on your ${spec.device === "mobile" ? "phone" : "computer"}. ` +
        "Use the first person and your own voice. Name only what you saw, and leave a list empty if you have " +
        "nothing for it. What this visit did not allow you to do is not the page's fault.",
      `The review is a message to the people who made the page, so write all of it in ${pageLanguage(walk)}. ` +
        "Only the JSON keys and the severity stay in English.",
      REVIEW_SHAPE,
    ];
    const written = await askOpinion(this.model, state, walk, {
      purpose: "review",
      sections,
      format: reviewFormat,
    });
    this.review = reviewSchema.parse(trace.clean({ ...written, persona_id: this.personaId, url: spec.url }));
    trace.emit({ event: "result", kind: "review", data: this.review });
    for (const friction of written.friction) complain(trace, { ...friction, title: friction.quote });
    return this.review;
  }

  /** Null when the persona wants to use the page first. */
  async answerUnlessLooking(question: string, state: WalkerState, walk: WalkContext): Promise<Answer | null> {
    const sections = [
      ...this.#briefing(question, state, walk),
      'Answer as JSON: {"look_first": <true if you must click or scroll before you can answer>, "answer": "<your answer, or empty>"}',
    ];
    const request = { purpose: "answer", sections, format: answerOrLookFormat };
    const { look_first, answer } = await askOpinion(this.model, state, walk, request);
    return look_first ? null : this.#keep({ question, answer }, walk);
  }

  async answer(question: string, state: WalkerState, walk: WalkContext): Promise<Answer> {
    const sections = [
      ...this.#briefing(question, state, walk),
      'Answer as JSON: {"answer": "<your answer>"}',
    ];
    const { answer } = await askOpinion(this.model, state, walk, {
      purpose: "answer",
      sections,
      format: answerFormat,
    });
    return this.#keep({ question, answer }, walk);
  }

  #briefing(question: string, state: WalkerState, walk: WalkContext) {
    const earlier = this.#answers
      .slice(-REMEMBERED_ANSWERS)
      .map((each) => `Q: ${clip(each.question, 200)}\nA: ${clip(each.answer, 400)}`);
    return [
      ...recollection(state, walk),
      `Your review:\n${fence(clip(JSON.stringify({ ...this.review, trace: undefined }), 2_500))}`,
      earlier.length ? `What you were asked before:\n${fence(earlier.join("\n"))}` : null,
      `Someone who read your review asks: ${question}`,
      "Reply as yourself, in the language of the question. Say so if you did not see it.",
    ];
  }

  #keep(answer: Answer, { trace }: WalkContext): Answer {
    const clean = answerSchema.parse(trace.clean(answer));
    this.#answers.push(clean);
    trace.emit({ event: "result", kind: "review answer", data: clean });
    return clean;
  }
}

/** The page's `lang` is its own text, so only a language that it is known to name reaches the prompt. */
function pageLanguage({ trace }: WalkContext): string {
  const tag = eventsOf(trace.events, "step").find(({ observation }) => observation)?.observation?.language;
  const code = /^[a-z]{2,3}\b/i.exec(tag ?? "")?.[0];
  const name = code && new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code);
  return `the language that the page is written in${name ? ` (it declares ${name})` : ""}`;
}

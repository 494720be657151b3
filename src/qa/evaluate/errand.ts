import { z } from "zod";
import { numeric, oneOf } from "../../config/scalars.js";
import { plainObject, sentence } from "../../mind/answers.js";
import type { Dimension } from "../../persona/authored/shapes.js";
import type { Runtime } from "../../run/runtime.js";
import { SEVERITIES } from "../../trace/finding.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Errand } from "../../walker/errand.js";
import { askOpinion, canJudge, savingForOpinion } from "../opinion/last-word.js";
import { complain, PAGE_TEXT_FIELD, recollection } from "../opinion/recollection.js";
import { listField, textField } from "../review/review-format.js";
import { assignmentOf, type Verdict } from "./assignment.js";

const SCORE_ERROR = { error: "must be a number from 0 to 10" };

const VERDICT_SHAPE =
  'Answer as JSON: {"scores": [{"dimension": "<its name>", "rationale": "<one or two sentences>", "score": <0 to 10>}], ' +
  '"problems": [{"where": "<the place>", "page_text": "<a few words copied exactly from the page there>", ' +
  '"title": "<what is wrong>", "severity": "<critical, high, medium or low>"}], ' +
  '"recommendations": ["<a change you would ask for>"], "summary": "<two to four sentences>"}';

/** Has the persona score its task while the page is still open. */
export async function evaluateErrand(spec: WalkSpec, { minds }: Pick<Runtime, "minds">): Promise<Errand> {
  const { plan, persona_index } = assignmentOf(spec);
  const dimensions = plan.personas[persona_index]?.dimensions ?? [];
  const model = await minds.model(spec.model);
  let verdict: Verdict | undefined;
  return {
    ...savingForOpinion(() => verdict?.summary),
    async beforeClose(state, walk) {
      if (!canJudge(state)) return;
      const sections = [
        [
          "Your task was:",
          ...spec.goals.map(({ instruction }, index) => `${index + 1}. ${instruction}`),
        ].join("\n"),
        ...recollection(state, walk),
        [
          "Now score the site from 0 (worst) to 10 (best), as you found it during this task:",
          ...dimensions.map(({ name, description }) => `- ${name}${description && `: ${description}`}`),
          "Leave out a dimension that this task showed you nothing of. Name only problems that you met.",
        ].join("\n"),
        VERDICT_SHAPE,
      ];
      const request = { purpose: "score", sections, format: verdictFormat(dimensions) };
      const { scores, problems, summary, recommendations } = await askOpinion(model, state, walk, request);
      const ordered = dimensions.map((_, index) => scores.find(({ dimension }) => dimension === index));
      verdict = {
        scores: ordered.map((given) => (given ? { score: given.score, rationale: given.rationale } : null)),
        summary,
        recommendations: recommendations.filter(Boolean),
      };
      walk.trace.emit({ event: "result", kind: "scores", data: verdict });
      for (const problem of problems) complain(walk.trace, problem);
    },
  };
}

function verdictFormat(dimensions: readonly Dimension[]) {
  const names = dimensions.map(({ name }) => name);
  const dimensionIndex = sentence
    .transform((typed) => names.findIndex((name) => name.toLowerCase() === typed.toLowerCase()))
    .refine((index) => index >= 0, `must be one of ${names.join(", ")}`);
  const score = numeric(z.number(SCORE_ERROR).min(0, SCORE_ERROR).max(10, SCORE_ERROR));
  return {
    jsonSchema: plainObject({
      scores: listField(
        "One for each dimension that you can judge",
        plainObject({
          dimension: { type: "string", description: "Its name", enum: names },
          rationale: textField("Why, in one or two sentences"),
          score: { type: "number", description: "From 0 (worst) to 10 (best)" },
        }),
      ),
      problems: listField(
        "What went wrong for you",
        plainObject({
          where: textField("The place on the page"),
          page_text: PAGE_TEXT_FIELD,
          title: textField("What is wrong, in one sentence"),
          severity: { type: "string", description: "How much it hindered you", enum: [...SEVERITIES] },
        }),
      ),
      recommendations: listField("Changes you would ask for"),
      summary: textField("Two to four sentences"),
    }),
    schema: z.object({
      scores: z.array(z.object({ dimension: dimensionIndex, rationale: sentence, score })),
      problems: z
        .array(
          z.object({
            where: sentence,
            page_text: z.string().catch(""),
            title: sentence,
            severity: oneOf(SEVERITIES),
          }),
        )
        .default([]),
      recommendations: z.array(z.string().trim()).default([]),
      summary: sentence,
    }),
  };
}

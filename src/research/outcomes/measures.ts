import type { ExitReason } from "../../trace/events.js";
import {
  type Moment,
  outcomesOf,
  type Questionnaire,
  questionnaireResultSchema,
} from "../instruments/questionnaire.js";
import type { Outcome } from "../statistics/types.js";
import { courseOf, moodPathOf, turnsOf } from "./mood-path.js";
import { sentTextsOf, toolCallsOf, type WalkTrace } from "./read-traces.js";

/** One number for each walk. */
export interface Measure extends Outcome {
  /** What a study file lists to have it tested. */
  listedAs: string;
  /** Its column in the table of walks. */
  column: string;
  label: string;
  meaning: string;
  /** Its value for a walker who never entered. */
  unentered: string;
  of(trace: WalkTrace): number | null;
}

type Details = Pick<Measure, "label" | "meaning" | "unentered" | "of"> & Partial<Measure>;

function measure(name: string, details: Details): Measure {
  return { name, listedAs: name, column: name, kind: "continuous", ...details };
}

function count(name: string, label: string, meaning: string, of: Measure["of"]): Measure {
  return measure(name, { label, meaning, unentered: "0", of });
}

/** The other reasons mark a walk that failed or was cut short, which has no outcomes. */
const FINISHING_REASONS: readonly ExitReason[] = [
  "not interested",
  "decide to close",
  "done",
  "gave up",
  "action limit",
  "time limit",
];

function exitMeasure(reason: ExitReason): Measure {
  return measure(`exit_${reason.replaceAll(" ", "_")}`, {
    listedAs: "exit_reason",
    kind: "proportion",
    label: `Exit by “${reason}”`,
    meaning: `1 if the exit reason is "${reason}", else 0.`,
    unentered: reason === "not interested" ? "1" : "0",
    of: ({ session }) => Number(session.exit_reason === reason),
  });
}

function moodMeasures(axis: "valence" | "arousal", title: string, range: string): Measure[] {
  const aspects = [
    ["final", `Final ${axis}`, `${title} at the last reflection, ${range}.`],
    ["change", `Change in ${axis}`, `Final ${axis} minus that of the starting mood.`],
    [
      "volatility",
      `Volatility of ${axis}`,
      `Root mean square of the successive changes in ${axis}, from the starting mood on.`,
    ],
  ] as const;
  return aspects.map(([aspect, label, meaning]) =>
    measure(`${axis}_${aspect}`, {
      label,
      meaning,
      unentered: "missing",
      of: (trace) => courseOf(moodPathOf(trace), axis)[aspect],
    }),
  );
}

const BUILT_IN: readonly Measure[] = [
  measure("entry_rate", {
    column: "entered",
    kind: "proportion",
    label: "Entry rate",
    meaning: "1 if the walker chose to open the site, else 0.",
    unentered: "0",
    of: ({ actions }) => Number(actions.some(({ node }) => node === "initialize_tools")),
  }),
  count(
    "length",
    "Length",
    "Tool actions taken, up to the action limit.",
    (trace) => toolCallsOf(trace).length,
  ),
  ...FINISHING_REASONS.map(exitMeasure),
  count(
    "messages",
    "Messages",
    "Messages that the site accepted, replies included.",
    (trace) => sentTextsOf(trace).length,
  ),
  count(
    "replies",
    "Replies",
    "Accepted messages that answer another.",
    ({ messages }) =>
      messages.filter(({ status, reply_to }) => status === "sent" && reply_to !== null).length,
  ),
  count("invites", "Invites", "Invites that brought a friend.", ({ session }) => session.total_invited),
  ...moodMeasures("valence", "Valence", "from -1 (unpleasant) to 1 (pleasant)"),
  ...moodMeasures("arousal", "Arousal", "from 0 (sleepy) to 1 (agitated)"),
  measure("mood_shifts", {
    label: "Mood shifts",
    meaning: "Reflections that changed the mood label, whatever its case or spacing.",
    unentered: "missing",
    of(trace) {
      const turns = turnsOf(moodPathOf(trace));
      return turns.length ? turns.filter(({ from, to }) => from.label !== to.label).length : null;
    },
  }),
  measure("cost", {
    label: "Cost",
    meaning: "US dollars spent on model calls. 0 offline, and missing when the price is unknown.",
    unentered: "what was spent",
    of: ({ session }) => session.cost_usd,
  }),
];

export function answersOf({ questionnaires }: WalkTrace) {
  return questionnaires.map(({ data }) => questionnaireResultSchema.parse(data));
}

function scoreMeasures(questionnaire: Questionnaire): Measure[] {
  const { name, when, scale } = questionnaire;
  const scoreAt = (trace: WalkTrace, moment: Moment | undefined) =>
    answersOf(trace).findLast((result) => result.name === name && result.when === moment)?.score ?? null;
  const common = { unentered: "as answered" };
  const latest = measure(name, {
    ...common,
    column: `score_${name}`,
    label: `Score on ${name}`,
    meaning: `Mean of the Likert items of ${name} ${when.at(-1)} the walk, from ${scale.min} to ${scale.max}, with reversed items turned round. Friends are not asked.`,
    of: (trace) => scoreAt(trace, when.at(-1)),
  });
  const change = measure(`${name}_change`, {
    ...common,
    column: `score_${name}_change`,
    label: `Change in ${name}`,
    meaning: `The score on ${name} after the walk minus the score before.`,
    of(trace) {
      const [before, after] = [scoreAt(trace, "before"), scoreAt(trace, "after")];
      return before === null || after === null ? null : after - before;
    },
  });
  return [latest, change].filter((one) => outcomesOf(questionnaire).includes(one.name));
}

/** Everything that is measured, whether or not the study tests it. */
export function measuresFor(questionnaires: readonly Questionnaire[]): Measure[] {
  return [...BUILT_IN, ...questionnaires.flatMap(scoreMeasures)];
}

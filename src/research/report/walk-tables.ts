import { normaliseMoodLabel } from "../../persona/mood.js";
import { answersOf } from "../outcomes/measures.js";
import { moodPathOf } from "../outcomes/mood-path.js";
import { toolCallsOf } from "../outcomes/read-traces.js";
import { isFinished, type MeasuredWalk, type StudyResults } from "../outcomes/study-results.js";
import type { Validity, WritingChecks } from "../outcomes/validity.js";
import type { Cell } from "../statistics/types.js";
import { groupBy } from "../study/attempts.js";
import { type Column, type DataTable, dataTable, number, text } from "./data-table.js";

/** The prefix keeps a factor called "model" or "mood" apart from the column of that name. */
export function factorColumns({ study }: StudyResults): Column<{ cell: Cell }>[] {
  return study.definition.factors.map(({ name, levels }) =>
    text(
      `factor_${name}`,
      `The level of ${name}: ${levels.join(", ")}. The first is the reference.`,
      ({ cell }) => cell[name],
    ),
  );
}

function placeColumns(results: StudyResults): Column<MeasuredWalk>[] {
  return [
    text(
      "session_id",
      "The stored walk. Missing for a planned walk that has not finished.",
      (walk) => walk.session_id,
    ),
    ...factorColumns(results),
    text("unit", "The independent unit. Rows that share one are not independent.", ({ unit }) => unit),
    number(
      "pair",
      "The unit's number in its cell. In a paired design, units with one number are matched.",
      ({ pair }) => pair,
    ),
    number("visit", "Which of the persona's visits this is, from 1.", ({ visit }) => visit),
    number("is_friend", "1 for an invited friend, who takes its inviter's place in the design.", (walk) =>
      Number(walk.is_friend),
    ),
  ];
}

const PERSONA_TRAITS = [
  "name",
  "archetype",
  "social_tendency",
  "attention_span",
  "generation",
  "gender",
  "country",
  "mother_language",
] as const;

const WRITING: readonly [keyof WritingChecks, string][] = [
  ["spoken", "Messages detected to be in a language the persona speaks."],
  ["unspoken", "Messages detected to be in another language."],
  ["undetectable", "Messages whose language could not be detected."],
  ["repeated", "Messages that nearly copy an earlier one of this walk."],
];

export function walksTable(results: StudyResults, { bySession }: Validity): DataTable {
  type Own = Column<MeasuredWalk>;
  return dataTable<MeasuredWalk>("walks", "A planned walk, or a friend's", results.walks, [
    ...placeColumns(results),
    number("replicate", "The persona's number in its cell.", ({ replicate }) => replicate),
    number("position", "Its place in the randomised running order.", ({ position }) => position),
    text(
      "status",
      "done, failed or missing. Only done walks have a persona and outcomes here.",
      ({ status }) => status,
    ),
    number("failed_attempts", "Attempts that ended in an error.", (walk) => walk.failed_attempts),
    text("seed", "The walk's own seed.", ({ trace }) => trace?.spec.seed),
    text("model", "The model that played the walker, or offline.", ({ trace }) => trace?.session.model),
    number(
      "temperature",
      "The temperature asked for. Missing offline.",
      ({ trace }) => trace?.session.model_temperature,
    ),
    ...PERSONA_TRAITS.map(
      (trait): Own =>
        text(trait, `The persona's ${trait.replace("_", " ")}.`, ({ trace }) => trace?.spec.persona[trait]),
    ),
    number("age", "The persona's age in years.", ({ trace }) => trace?.spec.persona.age),
    text(
      "mood_start",
      "The starting mood, in lower case.",
      ({ trace }) => trace && moodPathOf(trace)[0].label,
    ),
    {
      ...text<MeasuredWalk>(
        "mood_final",
        "The mood at the last reflection, in lower case.",
        ({ trace }) => trace && moodPathOf(trace).slice(1).at(-1)?.label,
      ),
      unentered: "missing",
    },
    text("exit_reason", "Why the walk ended.", ({ trace }) => trace?.session.exit_reason),
    ...results.measures.map(
      ({ column, meaning, unentered }): Own => ({
        name: column,
        type: "number",
        meaning,
        unentered,
        of: ({ values }) => values[column],
      }),
    ),
    ...WRITING.map(
      ([key, meaning]): Own => ({
        name: `messages_${key}`,
        type: "number",
        meaning,
        unentered: "0",
        of: ({ session_id }) => bySession.get(session_id ?? "")?.[key],
      }),
    ),
  ]);
}

export function stepsTable(results: StudyResults): DataTable {
  const steps = results.walks.filter(isFinished).flatMap((walk) => {
    const { trace } = walk;
    const calls = new Map(toolCallsOf(trace).map((call) => [call.step, call]));
    const thoughts = new Map(trace.reflections.map((reflection) => [reflection.step, reflection]));
    const written = groupBy(trace.messages, ({ step }) => step);
    return [...new Set([...calls.keys(), ...thoughts.keys()])]
      .sort((a, b) => (a ?? 0) - (b ?? 0))
      .map((step) => ({
        ...walk,
        step,
        call: calls.get(step),
        thought: thoughts.get(step),
        sent: written.get(step)?.filter(({ status }) => status === "sent") ?? [],
      }));
  });
  return dataTable<(typeof steps)[number]>("steps", "A step of a finished walk", steps, [
    ...placeColumns(results),
    number(
      "step",
      "0 on arrival, then the number of the tool action. A walker who never entered has no rows.",
      ({ step }) => step,
    ),
    text("action", "The tool used. Missing on arrival.", ({ call }) => call?.name),
    number("ok", "1 if the tool succeeded, else 0.", ({ call }) => call && Number(call.ok)),
    text(
      "message",
      "What the site accepted at this step. Several messages are joined by line breaks.",
      ({ sent }) => sent.map(({ message }) => message).join("\n") || null,
    ),
    text(
      "mood",
      "The mood after the step, in lower case. Missing when the walk ended before a reflection.",
      ({ thought }) => thought?.mood_after && normaliseMoodLabel(thought.mood_after),
    ),
    number("valence", "After the step, from -1 to 1.", ({ thought }) => thought?.valence),
    number("arousal", "After the step, from 0 to 1.", ({ thought }) => thought?.arousal),
    text("thought", "The walker's reflection.", ({ thought }) => thought?.reflection),
  ]);
}

export function answersTable(results: StudyResults): DataTable {
  const answers = results.walks.filter(isFinished).flatMap((walk) =>
    answersOf(walk.trace).flatMap((result) => {
      const items =
        results.study.definition.questionnaires.find(({ name }) => name === result.name)?.items ?? [];
      return items.map((item) => ({ ...walk, result, item, answer: result.answers[item.id] }));
    }),
  );
  return dataTable<(typeof answers)[number]>("answers", "An answer to a questionnaire item", answers, [
    ...placeColumns(results),
    text("questionnaire", "Its name.", ({ result }) => result.name),
    text("moment", "before or after the walk.", ({ result }) => result.when),
    text("item", "The item's id.", ({ item }) => item.id),
    number("reversed", "1 if the item is turned round in the score.", ({ item }) => Number(item.reverse)),
    number("rating", "A Likert answer as given, not turned round.", ({ answer }) =>
      typeof answer === "number" ? answer : null,
    ),
    text("text", "A free-text answer.", ({ answer }) => (typeof answer === "string" ? answer : null)),
    number("score", "The whole questionnaire's score at this moment.", ({ result }) => result.score),
  ]);
}

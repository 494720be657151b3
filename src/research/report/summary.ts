import type { Measure } from "../outcomes/measures.js";
import { type CellResults, cellName, type Progress, type StudyResults } from "../outcomes/study-results.js";
import type { CellSummary, Comparison } from "../statistics/types.js";
import { groupBy } from "../study/attempts.js";
import { counted, differenceText, pText } from "./numbers.js";

export interface OutcomeSummary
  extends Pick<Measure, "name" | "column" | "kind" | "label" | "meaning" | "unentered"> {
  cells: (CellSummary & { label: string })[];
  /** Contrasts, then interactions. */
  comparisons: Comparison[];
}

/** What the terminal, the report and the dashboard all say about a study. */
export interface StudySummary {
  /** That these are simulated people, and what played them. */
  caveat: string;
  answer: string[];
  warnings: string[];
  progress: Progress;
  cells: Omit<CellResults, "walks">[];
  outcomes: OutcomeSummary[];
}

export function summaryOf(results: StudyResults): StudySummary {
  const { study, tested, analysis, progress, cells } = results;
  const outcomes = tested.map(({ name, column, kind, label, meaning, unentered }, index) => {
    const { cells = [], contrasts = [], interactions = [] } = analysis.outcomes[index] ?? {};
    return {
      ...{ name, column, kind, label, meaning, unentered },
      cells: cells.map((summary) => ({ ...summary, label: cellName(study, summary.cell) })),
      comparisons: [...contrasts, ...interactions],
    };
  });
  return {
    caveat: caveatOf(results),
    answer: progress.finished ? answerOf(outcomes) : ["No walk has finished, so there is no answer yet."],
    warnings: [...walkWarnings(results), ...(progress.finished ? analysisWarnings(results) : [])],
    progress,
    cells: cells.map(({ walks, ...counts }) => counts),
    outcomes,
  };
}

const listed = (names: readonly string[]) => new Intl.ListFormat("en-GB").format(names);

function caveatOf({ study }: StudyResults): string {
  const models = new Set(study.definition.cells.map(({ model }) => model));
  const isPartlyOffline = models.delete("offline");
  const lead =
    "These are simulated people. No human took part, and nothing here is evidence of how humans behave.";
  if (models.size === 0) {
    return `${lead} They were played by offline rules, with no language model, so the results show only what those rules do.`;
  }
  const rest = isPartlyOffline ? ", and in some cells by offline rules with no language model" : "";
  return `${lead} They were played by ${listed([...models])}${rest}.`;
}

/** Every outcome gets a line, in the study's order, so that a null result is as visible as a finding. */
function answerOf(outcomes: readonly OutcomeSummary[]): string[] {
  const all = outcomes.flatMap(({ comparisons }) => comparisons);
  if (all.length === 0) return ["There are no two conditions to compare. The estimates describe the walks."];
  const sentences = outcomes.flatMap((outcome) => {
    const { label, comparisons } = outcome;
    const found = comparisons.filter(({ significant }) => significant);
    if (found.length > 0) return found.map((comparison) => findingOf(outcome, comparison));
    return comparisons.some(({ p }) => p !== null)
      ? `${label}: no difference was detected.`
      : `${label}: not tested, for want of walks or of variation.`;
  });
  const tests = all.filter(({ p }) => p !== null);
  const unclear = tests.filter(({ significant }) => !significant).length;
  if (unclear === 0) return sentences;
  const caution = "That does not show that there is none: see the intervals.";
  return [...sentences, `${unclear} of ${counted(tests.length, "test")} detected no difference. ${caution}`];
}

function findingOf({ label, kind }: OutcomeSummary, comparison: Comparison): string {
  const { terms, estimate, pHolm } = comparison;
  const [first, second] = terms;
  if (!first) return label;
  const direction = (estimate ?? 0) > 0 ? "higher" : "lower";
  const p = pText(pHolm).replace(/^\d/, "= $&");
  const evidence = `(difference ${differenceText(comparison, kind)}, corrected p ${p})`;
  if (!second) {
    return `${label}: ${direction} when ${first.factor} is “${first.level}” than when it is “${first.reference}” ${evidence}.`;
  }
  return (
    `${label}: the effect of ${first.factor} depends on ${second.factor}. “${first.level}” minus “${first.reference}” ` +
    `is ${direction} with “${second.level}” than with “${second.reference}” ${evidence}.`
  );
}

function walkWarnings({ study, progress, walks, cells, tested }: StudyResults): string[] {
  const { planned, finished, failed, missing } = progress;
  const failedFriends = walks.filter(({ is_friend, status }) => is_friend && status === "failed").length;
  const stayedOut = cells.flatMap((cell) => cell.walks).filter(({ values }) => values.entered === 0).length;
  const capped = walks.filter(({ values }) => values.exit_action_limit).length;
  const ofEntrants = tested.filter(({ unentered }) => unentered === "missing").map(({ name }) => name);
  const startingMoods = new Set(study.definition.cells.map(({ traits }) => traits.mood));
  const changes = tested.map(({ name }) => name).filter((name) => name.endsWith("_change"));
  return [
    missing > 0 &&
      `The study is unfinished: ${finished} of ${planned} planned walks have finished and ${missing} have yet to run. ` +
        "These results are provisional, and stopping because they look good invalidates the p-values.",
    failed > 0 &&
      `${counted(failed, "walk")} failed and ${failed === 1 ? "is" : "are"} left out. If failing depends on the condition, the estimates are biased.`,
    failedFriends > 0 && `Left out for failing: ${counted(failedFriends, "walk")} by friends.`,
    startingMoods.size > 1 &&
      changes.length > 0 &&
      `The cells start in different moods, so a difference in ${listed(changes)} may only reflect where walkers began. Compare the final values too.`,
    stayedOut > 0 &&
      ofEntrants.length > 0 &&
      `${counted(stayedOut, "walker")} never entered, and ${stayedOut === 1 ? "has" : "have"} no value for ${listed(ofEntrants)}.`,
    capped > 0 &&
      tested.some(({ name }) => name === "length") &&
      `${counted(capped, "walk")} ended at the action limit, which hides how long they would have been. Raise max_actions to see it.`,
    study.definition.isolation === "none" &&
      "Walks on a live URL are treated as independent, although one may have seen what another left there.",
  ].filter((warning) => warning !== false);
}

/** A warning that holds for several outcomes or comparisons is given once, with where it holds. */
function analysisWarnings({ analysis }: StudyResults): string[] {
  const all = analysis.outcomes.flatMap(({ name, warnings, contrasts, interactions }) => {
    const labels = [...interactions, ...contrasts].map(({ label }) => label);
    const parts = warnings.map((warning) => {
      const label = labels.find((one) => warning.startsWith(`${one}: `));
      return { label, text: label ? warning.slice(label.length + 2) : warning };
    });
    return [...groupBy(parts, ({ text }) => text)].map(([text, same]) => {
      const some = same.flatMap(({ label }) => label ?? []);
      return {
        text,
        where: some.length > 0 && some.length < labels.length ? `${name} (${some.join("; ")})` : name,
      };
    });
  });
  const merged = [...groupBy(all, ({ text }) => text)].map(
    ([text, same]) =>
      `For ${listed(same.map(({ where }) => where))}: ${text.charAt(0).toLowerCase()}${text.slice(1)}`,
  );
  return [...analysis.warnings, ...merged];
}

import { messageOf } from "../../config/errors.js";
import { llmConfigSchema, withModel } from "../../config/model-spec.js";
import { suggest } from "../../config/read-yaml.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import { IDENTIFIER, IDENTIFIER_RULE, outcomesOf } from "../instruments/questionnaire.js";
import { valuesOf } from "./casting.js";
import { cellsOf, defaultsOf, factorsOf, LISTABLE, parseListed } from "./conditions.js";
import { type Condition, OUTCOMES, type StudyFile, TRAITS, type Trait } from "./schema.js";

const MAX_WALKS = 20_000;

type Path = (string | number)[];
type Mistakes = Generator<[path: Path, message: string]>;

/** What is wrong with a study file whose keys are each well formed. */
export function* mistakesIn(study: StudyFile, personas: PersonaConfig): Mistakes {
  yield* inFactors(study);
  const levels = factorsOf(study).flatMap((factor) => factor.levels);
  for (const { path, condition } of [{ path: [], condition: defaultsOf(study) }, ...levels])
    yield* inCondition(condition, path, personas);
  yield* inSampling(study, personas);
  yield* inOutcomes(study);

  const cells = factorsOf(study).reduce((count, factor) => count * factor.levels.length, 1);
  const walks = cells * study.walks_per_cell * study.visits;
  if (walks > MAX_WALKS)
    yield [["walks_per_cell"], `makes ${walks} walks, and a study holds ${MAX_WALKS}. Lower it`];
  else yield* inIsolation(study);
}

function keysOf({ traits = {}, ...rest }: Condition): string[] {
  return Object.entries({ ...traits, ...rest }).flatMap(([key, value]) => (value === undefined ? [] : key));
}

function* inFactors(study: StudyFile): Mistakes {
  const factors = factorsOf(study);
  if (factors.length === 0) yield [["factors"], "needs at least one factor"];
  const setBy = new Map<string, string>();
  for (const { name, levels } of factors) {
    const path = ["factors", name];
    if (!IDENTIFIER.test(name)) yield [path, IDENTIFIER_RULE];
    if (levels.length < 2) yield [path, "needs at least two levels"];
    for (const key of new Set(levels.flatMap(({ condition }) => keysOf(condition)))) {
      if (setBy.has(key))
        yield [path, `sets ${key}, as the factor ${setBy.get(key)} does. Set it in only one`];
      setBy.set(key, name);
    }
    if (!Array.isArray(study.factors[name])) continue;
    if (!LISTABLE.includes(name)) {
      yield [
        path,
        `must name its levels, or be one of the factors that list values. ${suggest(name, LISTABLE)}`,
      ];
      continue;
    }
    for (const [index, level] of levels.entries()) {
      const [issue] = parseListed(name, level.name).error?.issues ?? [];
      if (issue) yield [level.path, issue.message];
      if (levels.findIndex((other) => other.name === level.name) < index)
        yield [level.path, "is listed twice"];
    }
  }
}

function* inCondition({ traits = {}, model }: Condition, path: Path, personas: PersonaConfig): Mistakes {
  const at = (...keys: Path) => (typeof path.at(-1) === "number" ? path : [...path, ...keys]);
  for (const trait of TRAITS) {
    const value = traits[trait];
    if (value !== undefined) yield* inTraitValue(trait, value, at("traits", trait), personas);
  }
  if (model === undefined) return;
  try {
    const { model_type, model_name } = withModel(llmConfigSchema.parse({}), model);
    if (model_type !== "offline" && !model_name)
      yield [at("model"), `names no model. Write ${model_type}:NAME`];
  } catch (error) {
    yield [at("model"), `is not a model: ${messageOf(error)}`];
  }
}

function* inTraitValue(trait: Trait, value: string, path: Path, personas: PersonaConfig): Mistakes {
  const known = valuesOf(personas, trait);
  if (!known.includes(value))
    yield [path, `names "${value}", which the persona config lacks. ${suggest(value, known)}`];
}

function* inSampling(study: StudyFile, personas: PersonaConfig): Mistakes {
  const conditions = factorsOf(study).flatMap(({ levels }) => levels.map(({ condition }) => condition));
  const fixed = [defaultsOf(study), ...conditions].flatMap(keysOf);
  for (const trait of TRAITS) {
    if (study.quotas[trait] && study.weights[trait])
      yield [["weights", trait], "also has a quota. Keep one of them"];
    for (const kind of ["quotas", "weights"] as const) {
      const shares = study[kind][trait];
      if (!shares) continue;
      const path = [kind, trait];
      if (fixed.includes(trait))
        yield [path, "cannot be met, since traits or a factor sets it. Keep one of them"];
      for (const value of Object.keys(shares)) yield* inTraitValue(trait, value, [...path, value], personas);
      const total = Object.values(shares).reduce((sum, share) => sum + share, 0);
      if (kind === "weights" && total === 0) yield [path, "needs a weight above 0"];
      if (kind === "quotas" && total !== study.walks_per_cell)
        yield [
          path,
          `adds up to ${total}, and must add up to walks_per_cell, which is ${study.walks_per_cell}`,
        ];
    }
  }
}

function* inOutcomes({ questionnaires, outcomes }: StudyFile): Mistakes {
  const known: string[] = [...OUTCOMES];
  for (const [name, questionnaire] of Object.entries(questionnaires)) {
    const own = outcomesOf({ name, ...questionnaire });
    if (!IDENTIFIER.test(name)) yield [["questionnaires", name], IDENTIFIER_RULE];
    const taken = own.find((outcome) => known.includes(outcome));
    if (taken) yield [["questionnaires", name], `would give a second outcome named ${taken}. Rename it`];
    known.push(...own);
  }
  for (const [index, outcome] of outcomes.entries()) {
    const path = ["outcomes", index];
    if (outcomes.indexOf(outcome) < index) yield [path, "is listed twice"];
    if (known.includes(outcome)) continue;
    const remedy = Object.hasOwn(questionnaires, outcome.replace(/_change$/, ""))
      ? "A score needs likert items, and its change needs `when: [before, after]`."
      : suggest(outcome, known);
    yield [path, `names "${outcome}", which is not an outcome. ${remedy}`];
  }
}

function* inIsolation(study: StudyFile): Mistakes {
  const { isolation, group_size, walks_per_cell } = study;
  const conditions = cellsOf(study).map(({ condition }) => condition);
  const placeOf = (key: keyof Condition): Path => {
    const level = factorsOf(study)
      .flatMap(({ levels }) => levels)
      .find(({ condition }) => condition[key] !== undefined);
    return level ? [...level.path, key] : [key];
  };
  if (conditions.some(({ url, messages }) => url && messages))
    yield [placeOf("messages"), "go only on the sandbox, and a cell has a url too. Remove one of them"];
  if (study.site === "web" && conditions.some(({ url }) => !url))
    yield [["site"], "is web, which needs a url in every cell"];
  if (isolation && conditions.some(({ url }) => url))
    yield [["isolation"], "needs the sandbox, and a cell has a url. Remove one of them"];
  if (isolation === "shared" && !group_size) yield [["isolation"], "is shared, which needs a group_size"];
  if (group_size && isolation !== "shared") yield [["group_size"], "needs `isolation: shared`"];
  if (group_size && walks_per_cell % group_size !== 0)
    yield [["group_size"], `must divide walks_per_cell, which is ${walks_per_cell}`];
}

import { withModel } from "../../config/model-spec.js";
import type { Config } from "../../config/schema.js";
import { type Condition, conditionSchema, type StudyFile, TRAITS } from "./schema.js";

/** A factor with one of these names may list its values in place of naming levels. */
export const LISTABLE = [...TRAITS, "model", "temperature", "url"];

export interface Level {
  name: string;
  /** Where it stands in the file. */
  path: (string | number)[];
  condition: Condition;
}

export interface Cell {
  levels: Record<string, string>;
  condition: Condition;
}

/** What one value of a listed factor stands for. */
export function parseListed(factor: string, value: string) {
  const isTrait = TRAITS.some((trait) => trait === factor);
  return conditionSchema.safeParse(isTrait ? { traits: { [factor]: value } } : { [factor]: value });
}

export function factorsOf({ factors }: StudyFile): { name: string; levels: Level[] }[] {
  return Object.entries(factors).map(([factor, levels]) => ({
    name: factor,
    levels: Array.isArray(levels)
      ? levels.map((name, index) => ({
          name,
          path: ["factors", factor, index],
          condition: parseListed(factor, name).data ?? {},
        }))
      : Object.entries(levels).map(([name, condition]) => ({
          name,
          path: ["factors", factor, name],
          condition,
        })),
  }));
}

export function defaultsOf({
  traits,
  model,
  temperature,
  instructions,
  url,
  messages,
}: StudyFile): Condition {
  return { traits, model, temperature, instructions, url, messages };
}

/** Every crossing of levels, the last factor changing fastest. */
export function cellsOf(study: StudyFile): Cell[] {
  return factorsOf(study).reduce<Cell[]>(
    (cells, factor) =>
      cells.flatMap(({ levels, condition }) =>
        factor.levels.map(({ name, condition: own }) => ({
          levels: { ...levels, [factor.name]: name },
          condition: { ...condition, ...own, traits: { ...condition.traits, ...own.traits } },
        })),
      ),
    [{ levels: {}, condition: defaultsOf(study) }],
  );
}

export function modelOf({ llm_config }: Config, { model, temperature }: Condition) {
  const chosen = model ? withModel(llm_config, model) : llm_config;
  return { ...chosen, temperature: temperature ?? chosen.temperature };
}

import { UsageError } from "../../config/errors.js";
import type { AnalysisInput, Cell, Factor, Term } from "./types.js";

export interface WeightedCell {
  cell: Cell;
  weight: number;
}

export function cellsOf(factors: readonly Factor[]): Cell[] {
  return factors.reduce<Cell[]>(
    (cells, { name, levels }) => cells.flatMap((cell) => levels.map((level) => ({ ...cell, [name]: level }))),
    [{}],
  );
}

export const cellKey = (factors: readonly Factor[], cell: Cell): string =>
  JSON.stringify(factors.map(({ name }) => cell[name]));

export const cellLabel = (cell: Cell): string =>
  Object.entries(cell)
    .map(([factor, level]) => `${factor}=${level}`)
    .join(", ") || "the only cell";

export const termsLabel = (terms: readonly Term[]): string =>
  terms.map(({ factor, level, reference }) => `${factor}: ${level} vs ${reference}`).join(" × ");

function termsOf({ name, levels: [reference, ...others] }: Factor): Term[] {
  return reference === undefined ? [] : others.map((level) => ({ factor: name, level, reference }));
}

export const contrastsOf = (factors: readonly Factor[]): Term[][] =>
  factors.flatMap(termsOf).map((term) => [term]);

export function interactionsOf(factors: readonly Factor[]): Term[][] {
  return factors.flatMap((factor, index) => {
    const later = factors.slice(index + 1).flatMap(termsOf);
    return termsOf(factor).flatMap((first) => later.map((second) => [first, second]));
  });
}

/** The cells a comparison uses. Other factors' levels count equally, whatever their n. */
export function weightsOf(cells: readonly Cell[], terms: readonly Term[]): WeightedCell[] {
  const signOf = (cell: Cell, { factor, level, reference }: Term) =>
    Number(cell[factor] === level) - Number(cell[factor] === reference);
  const signed = cells
    .map((cell) => ({ cell, sign: terms.reduce((sign, term) => sign * signOf(cell, term), 1) }))
    .filter(({ sign }) => sign !== 0);
  const averagedOver = signed.length / 2 ** terms.length;
  return signed.map(({ cell, sign }) => ({ cell, weight: sign / averagedOver }));
}

export function checkInput({ factors, outcomes, observations }: AnalysisInput, alpha: number): void {
  const refuse = (message: string): never => {
    throw new UsageError("analysis_input", message);
  };
  const distinct = (what: string, names: readonly string[]) => {
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated !== undefined) refuse(`The ${what} "${repeated}" is listed twice. Give each its own name.`);
  };
  if (!(alpha > 0 && alpha < 1)) refuse(`alpha is ${alpha}. Use a number between 0 and 1, such as 0.05.`);
  distinct(
    "factor",
    factors.map(({ name }) => name),
  );
  distinct(
    "outcome",
    outcomes.map(({ name }) => name),
  );
  for (const { name, levels } of factors) {
    if (levels.length === 0) refuse(`The factor "${name}" has no levels. List at least one.`);
    distinct(`${name} level`, levels);
    const stray = observations.find(({ cell }) => !levels.some((level) => level === cell[name]));
    if (stray)
      refuse(`Unit "${stray.unit}" has ${name}=${stray.cell[name]}. Use one of: ${levels.join(", ")}.`);
  }
  for (const { name } of outcomes.filter(({ kind }) => kind === "proportion")) {
    for (const { unit, values } of observations) {
      const value = values[name] ?? 0;
      if (value < 0 || value > 1) {
        refuse(
          `Unit "${unit}" has ${name}=${value}, which is not a proportion. Declare the outcome continuous.`,
        );
      }
    }
  }
}

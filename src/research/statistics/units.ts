import { cellKey } from "./design.js";
import { mean } from "./moments.js";
import type { AnalysisInput, Factor, Observation } from "./types.js";

/** Walks that depend on each other and on no others, by cell key: a unit, or a pair across cells. */
export type Block = Map<string, Observation[]>;

export interface Layout {
  blocks: Block[];
  /** Factors whose levels were given to different personas: all of them, unless the design is paired. */
  between: Factor[];
}

export function append<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Joins walks through shared units and pairs, so groups stay paired even if one lost or gained a member. */
export function layOut({ factors, observations, paired }: AnalysisInput): Layout {
  const walks = observations.map((walk) => {
    const key = cellKey(factors, walk.cell);
    const ties = [`unit ${key} ${walk.unit}`];
    if (paired && walk.pair !== undefined) ties.push(`pair ${walk.pair}`);
    return { walk, key, ties };
  });
  const tied = new Map<string, typeof walks>();
  for (const entry of walks) for (const tie of entry.ties) append(tied, tie, entry);

  const blocks: Block[] = [];
  const waiting = new Set(walks);
  for (const first of waiting) {
    const block: Block = new Map();
    const members = new Set([first]);
    for (const member of members) {
      waiting.delete(member);
      append(block, member.key, member.walk);
      for (const tie of member.ties) {
        for (const other of tied.get(tie) ?? []) members.add(other);
        tied.delete(tie);
      }
    }
    blocks.push(block);
  }
  const spans = (block: Block, { name }: Factor) =>
    block.size > 1 && new Set([...block.values()].map(([walk]) => walk?.cell[name])).size > 1;
  return { blocks, between: factors.filter((factor) => !blocks.some((block) => spans(block, factor))) };
}

/** One outcome in one block and cell. */
export interface Reading {
  value: number;
  walks: number;
}

export function readingsOf(block: Block, outcome: string): Map<string, Reading> {
  const readings = new Map<string, Reading>();
  for (const [key, walks] of block) {
    const values = walks
      .map((walk) => walk.values[outcome])
      .filter((value): value is number => Number.isFinite(value));
    if (values.length > 0) readings.set(key, { value: mean(values), walks: values.length });
  }
  return readings;
}

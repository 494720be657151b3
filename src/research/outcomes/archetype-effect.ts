import { Random } from "../../persona/random.js";
import { sum } from "../statistics/moments.js";
import { groupBy } from "../study/attempts.js";

export const PERMUTATIONS = 999;

/** One persona, and the tools it called on each of its walks. */
export interface Conduct {
  archetype: string;
  walks: readonly (readonly string[])[];
}

export interface ArchetypeEffect {
  personas: number;
  archetypes: number;
  /** The share of the variance in action shares that lies between archetypes. */
  explained: number;
  /** Its mean when archetypes are shuffled. */
  by_chance: number;
  /** 0 at chance, 1 when the archetype fixes what a persona does. */
  beyond_chance: number;
  p: number;
}

/** PERMANOVA on action shares with Euclidean distances. Null when there is nothing to compare. */
export function archetypeEffect(conducts: readonly Conduct[], seed: string): ArchetypeEffect | null {
  const acting = conducts
    .map(({ archetype, walks }) => ({ archetype, walks: walks.filter((calls) => calls.length > 0) }))
    .filter(({ walks }) => walks.length > 0);
  const labels = acting.map(({ archetype }) => archetype);
  const archetypes = new Set(labels).size;
  if (archetypes < 2 || archetypes === acting.length) return null;

  const tools = [...new Set(acting.flatMap(({ walks }) => walks.flat()))].sort();
  const columns = tools.map((tool) => {
    const shareIn = (calls: readonly string[]) => calls.filter((name) => name === tool).length / calls.length;
    const shares = acting.map(({ walks }) => sum(walks.map(shareIn)) / walks.length);
    const centre = sum(shares) / shares.length;
    return shares.map((value) => value - centre);
  });
  const total = sum(columns.flat().map((value) => value ** 2));
  if (total < 1e-12) return null;

  const explainedBy = (order: readonly string[]) => {
    const groups = [...groupBy([...order.keys()], (index) => order[index]).values()];
    const between = columns.flatMap((column) =>
      groups.map((members) => sum(members.map((index) => column[index] ?? 0)) ** 2 / members.length),
    );
    return sum(between) / total;
  };
  const random = new Random(seed, "archetypes");
  const explained = explainedBy(labels);
  const shuffled = Array.from({ length: PERMUTATIONS }, () => explainedBy(random.shuffle(labels)));
  const by_chance = sum(shuffled) / PERMUTATIONS;
  return {
    personas: acting.length,
    archetypes,
    explained,
    by_chance,
    beyond_chance: (explained - by_chance) / (1 - by_chance),
    p: (1 + shuffled.filter((value) => value >= explained - 1e-12).length) / (1 + PERMUTATIONS),
  };
}

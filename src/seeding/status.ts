import { readCast, readDrafts, readSpending, type Spending } from "../store/seeding/read.js";
import { DRAFT_STATES, type Draft, type DraftState } from "../store/seeding/tables.js";
import type { Database } from "../store/tables.js";
import { shinglesOf } from "./gates/shingles.js";
import { SimilarityIndex } from "./gates/similarity-index.js";

/** Nearest neighbours are sought among all drafts, for at most this many of them. */
const SAMPLE = 300;

export type StateCounts = Record<DraftState, number>;
type Count = { key: string; count: number };

export interface CampaignStatus {
  campaign: string;
  states: StateCounts;
  personas: {
    name: string;
    source: string;
    voice: string;
    interests: string[];
    post_rate: number;
    reply_rate: number;
    explore_rate: number;
    states: StateCounts;
  }[];
  /** Of the drafts that are not rejected. A figure is null while there are too few. */
  variety: {
    languages: Count[];
    topics: Count[];
    models: Count[];
    mean_length: number | null;
    /** Distinct shingles as a share of all. It falls as drafts repeat each other, and as they grow in number. */
    distinct_share: number | null;
    mean_nearest_similarity: number | null;
  };
  cost: Spending;
}

export async function campaignStatus(db: Database, campaign: string): Promise<CampaignStatus> {
  const [cast, drafts] = [await readCast(db, campaign), await readDrafts(db, campaign)];
  const personas = cast.map(
    ({ member_id, name, source, voice, interests, post_rate, reply_rate, explore_rate }) => {
      const states = statesOf(drafts.filter((draft) => draft.member_id === member_id));
      return { name, source, voice, interests, post_rate, reply_rate, explore_rate, states };
    },
  );
  const variety = varietyOf(drafts.filter(({ state }) => state !== "rejected"));
  return { campaign, states: statesOf(drafts), personas, variety, cost: await readSpending(db, campaign) };
}

function statesOf(drafts: readonly Draft[]): StateCounts {
  const counts = Object.fromEntries(DRAFT_STATES.map((state) => [state, 0])) as StateCounts;
  for (const { state } of drafts) counts[state] += 1;
  return counts;
}

function varietyOf(drafts: readonly Draft[]): CampaignStatus["variety"] {
  const texts = drafts.map(({ text }) => text);
  const shingles = texts.flatMap((text) => [...shinglesOf(text)]);
  return {
    languages: countsOf(drafts.map(({ language }) => language)),
    topics: countsOf(drafts.flatMap(({ topic }) => topic ?? [])),
    models: countsOf(drafts.map(({ model }) => model)),
    mean_length: mean(texts.map((text) => [...text].length)),
    distinct_share: shingles.length ? new Set(shingles).size / shingles.length : null,
    mean_nearest_similarity: texts.length > 1 ? mean(nearestSimilarities(texts)) : null,
  };
}

function nearestSimilarities(texts: readonly string[]): number[] {
  const index = new SimilarityIndex();
  for (const text of texts) index.add(text);
  const stride = Math.ceil(texts.length / SAMPLE);
  return texts
    .filter((_text, at) => at % stride === 0)
    .map((text) => {
      index.remove(text);
      const similarity = index.nearest(text)?.similarity ?? 0;
      index.add(text);
      return similarity;
    });
}

function countsOf(keys: readonly string[]): Count[] {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].map(([key, count]) => ({ key, count })).sort((a, b) => b.count - a.count);
}

function mean(values: readonly number[]): number | null {
  return values.length ? values.reduce((sum, value) => sum + value) / values.length : null;
}

export interface Factor {
  name: string;
  /** The first level is the reference. */
  levels: readonly string[];
}

export interface Outcome {
  name: string;
  /** A proportion's values are 0 or 1. */
  kind: "continuous" | "proportion";
}

/** A level for each factor, by factor name. */
export type Cell = Record<string, string>;

/** One walk. */
export interface Observation {
  cell: Cell;
  /** Walks that share a unit within a cell are averaged before anything else. */
  unit: string;
  /** What the walk has in common with walks in other cells of a paired design: its persona. */
  pair?: string;
  values: Record<string, number | null>;
}

export interface AnalysisInput {
  factors: readonly Factor[];
  outcomes: readonly Outcome[];
  observations: readonly Observation[];
  paired: boolean;
  /** 0.05 unless given. Intervals cover 1 - alpha and are not adjusted for multiplicity. */
  alpha?: number;
}

export interface Interval {
  low: number;
  high: number;
}

export interface CellSummary {
  cell: Cell;
  /** Units with a value. */
  n: number;
  /** Walks with a value. */
  walks: number;
  /** The mean or proportion. */
  mean: number | null;
  sd: number | null;
  ci: Interval | null;
}

/** One level of a factor, minus the reference level. */
export interface Term {
  factor: string;
  level: string;
  reference: string;
}

export interface EffectSize {
  name: "Hedges' g" | "d_z" | "Cohen's h" | "risk difference";
  value: number;
}

export type TestName = "Welch t" | "paired t" | "Fisher mid-p" | "adjusted Wald z" | "exact McNemar";

/** What a test makes of a comparison. Whatever the data cannot support is null. */
export interface Inference {
  estimate: number | null;
  ci: Interval | null;
  effectSize: EffectSize | null;
  test: TestName | null;
  statistic: number | null;
  df: number | null;
  p: number | null;
}

export interface Comparison extends Inference {
  /** Such as "canvas: hostile vs calm". */
  label: string;
  /** One term for a contrast, two for an interaction. */
  terms: Term[];
  /** Adjusted over every tested comparison of every outcome. */
  pHolm: number | null;
  /** Whether pHolm is at most alpha. */
  significant: boolean;
  /** Independent units used, or complete pairs. */
  n: number;
  pairsDropped: number;
  /** The standardised effect (d, d_z or h) found 80% of the time at this n, before Holm's correction. */
  detectableEffect: number | null;
}

export interface OutcomeAnalysis {
  name: string;
  kind: Outcome["kind"];
  /** "continuous" for a proportion that was averaged within units. */
  analysedAs: Outcome["kind"];
  cells: CellSummary[];
  contrasts: Comparison[];
  interactions: Comparison[];
  warnings: string[];
}

export interface Analysis {
  alpha: number;
  paired: boolean;
  /** How many tests Holm's correction covers. */
  familySize: number;
  outcomes: OutcomeAnalysis[];
  /** About the design as a whole; each outcome has its own too. */
  warnings: string[];
}

import type { Mood } from "../persona/mood.js";
import type { ExitReason } from "../trace/events.js";
import type { Observation } from "../trace/observation.js";
import type { AnswerFormat, Decision, Reflection, Summary } from "./answers.js";
import type { Choice, ToolOffer, Turn } from "./choice.js";
import type { Memory } from "./memory.js";
import type { Meter } from "./meter.js";

/** The facts behind a prompt, for a mind that does not read prose. */
export interface Situation {
  mood: Mood;
  /** Tool actions taken so far. */
  actionCount: number;
  observation: Observation | null;
  memory: Memory;
  /** The tools on offer this turn. */
  tools: readonly ToolOffer[];
  /** Set when the walker is going in circles. */
  nudge: string | null;
  /** The instruction being worked on. Null for a walker that wanders. */
  goal: string | null;
  exitReason: ExitReason | null;
}

export interface Question<T> {
  system: string;
  prompt: string;
  format: AnswerFormat<T>;
  situation: Situation;
  /** The view as base64 JPEG, for a vision model. */
  images?: string[];
  /** Aborting rejects with the signal's reason and cancels any request in flight. */
  signal: AbortSignal;
  meter: Meter;
}

/** Answers one walker's questions. */
export interface Mind {
  decide(question: Question<Decision>): Promise<Decision>;
  reflect(question: Question<Reflection>): Promise<Reflection>;
  select(question: Question<Choice>): Promise<Choice>;
  /** `reflect` and `select` in one answer, where that saves a call. */
  takeTurn?(question: Question<Turn>): Promise<Turn>;
  summarize(question: Question<Summary>): Promise<Summary>;
}

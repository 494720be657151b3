import type { AnswerFormat } from "../answers.js";
import type { Meter } from "../meter.js";

export interface ModelRequest<T> {
  /** Names the call in the trace. */
  purpose: string;
  system: string;
  prompt: string;
  format: AnswerFormat<T>;
  /** Base64 JPEG, for vision models. */
  images?: string[];
  /** Aborting rejects with the signal's reason and cancels the request in flight. */
  signal: AbortSignal;
  meter: Meter;
}

/** A language model that gives checked answers. One instance serves any number of calls at once. */
export interface Model {
  label: string;
  ask<T>(request: ModelRequest<T>): Promise<T>;
  /** Throws a UsageError when the server, the key or the model is not usable. Spends no tokens. */
  preflight(signal: AbortSignal): Promise<void>;
}

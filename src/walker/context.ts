import type { Meter } from "../mind/meter.js";
import type { Mind } from "../mind/mind.js";
import type { Visit } from "../sites/site.js";
import type { Trace } from "../trace/trace.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import type { Errand } from "./errand.js";

/** A walk's live parts. They stay out of the graph's state, which is plain data. */
export interface WalkContext {
  spec: WalkSpec;
  system: string;
  mind: Mind;
  visit: Visit;
  errand: Errand;
  trace: Trace;
  meter: Meter;
  /** Aborts when the run is interrupted. */
  interrupt: AbortSignal;
  /** Aborts when the run is interrupted or the time limit passes. */
  signal: AbortSignal;
}

// The public API. Everything named here keeps working in later releases, so it stays small.

export { z } from "zod";
export { UsageError, VoidwalkError } from "./config/errors.js";
export { readSession } from "./library/read-session.js";
export { type Run, type RunOptions, runWalkers } from "./library/run-walkers.js";
export type { Mind, Question } from "./mind/mind.js";
export type { RunResult } from "./run/random-run.js";
export { defineSite } from "./sites/custom/define-site.js";
export { ActionFailed, type SitePage } from "./sites/custom/site-page.js";
export type { Site } from "./sites/site.js";
export type { SessionRecord } from "./store/read-session.js";
export type { TraceEvent } from "./trace/events.js";
export type { WalkSpec } from "./trace/walk-spec.js";

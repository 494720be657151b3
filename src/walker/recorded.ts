import { messageOf } from "../config/errors.js";
import { BudgetError } from "../mind/meter.js";
import type { EventBody, NodeName } from "../trace/events.js";
import type { WalkContext } from "./context.js";
import type { Exit, WalkerState } from "./state.js";

/** Filled in as a node works, so that a failed step still shows how far it came. */
export type StepRecord = Partial<Omit<EventBody<"step">, "event" | "node" | "duration_ms">>;

export type WalkerNode = (
  state: WalkerState,
  walk: WalkContext,
  record: StepRecord,
) => Promise<Partial<WalkerState>> | Partial<WalkerState>;

/**
 * Runs a node and records it. A failure becomes the walk's exit instead of rejecting the graph, so that every
 * walk passes through `close_website` and `summarize`.
 */
export async function runRecorded(name: NodeName, node: WalkerNode, state: WalkerState, walk: WalkContext) {
  const record: StepRecord = {};
  const started = performance.now();
  walk.trace.emit({ event: "step_start", starting: name });
  let update: Partial<WalkerState>;
  try {
    update = await node(state, walk, record);
  } catch (error) {
    const exit = exitFor(error, walk);
    record.ok = false;
    record.cut_short = true;
    record.result = exit.error ?? (error instanceof BudgetError ? error.message : `Stopped: ${exit.reason}.`);
    update = { exit: state.exit ? { ...state.exit, error: state.exit.error ?? exit.error } : exit };
  }
  const duration_ms = Math.round(performance.now() - started);
  walk.trace.emit({ event: "step", node: name, ok: true, result: "", duration_ms, ...record });
  return update;
}

function exitFor(error: unknown, walk: WalkContext): Exit {
  if (error instanceof BudgetError) return { reason: error.limit, error: null };
  return abortExit(walk) ?? { reason: "error", error: messageOf(error) };
}

export function abortExit({ interrupt, signal }: WalkContext): Exit | null {
  if (interrupt.aborted) return { reason: "interrupted", error: null };
  return signal.aborted ? { reason: "time limit", error: null } : null;
}

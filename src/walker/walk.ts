import { messageOf } from "../config/errors.js";
import { Budget, type Meter } from "../mind/meter.js";
import type { Mind } from "../mind/mind.js";
import type { Site, VisitContext } from "../sites/site.js";
import type { Trace } from "../trace/trace.js";
import type { WalkContext } from "./context.js";
import type { Errand } from "./errand.js";
import { walkerGraph } from "./graph.js";
import { openTrace } from "./open-trace.js";
import { initialState } from "./state.js";

const NODES_PER_ACTION = 4;
const NODES_OUTSIDE_LOOP = 10;

export interface WalkParts extends Omit<VisitContext, "signal"> {
  site: Site;
  mind: Mind;
  errand?: Errand;
  runBudget: Meter;
  interrupt: AbortSignal;
}

/** Runs one walk to its end. However it ends, the trace closes with `walk_end`. */
export async function walk({
  site,
  mind,
  errand = {},
  runBudget,
  interrupt,
  ...lent
}: WalkParts): Promise<void> {
  const { trace } = lent;
  // Recorded as the walker read it, so that a replay needs no site code.
  const spec = { ...lent.spec, site_description: lent.spec.site_description || site.description };
  const system = openTrace(trace, spec);

  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), spec.limits.minutes * 60_000);
  const signal = AbortSignal.any([interrupt, deadline.signal]);
  try {
    const context: WalkContext = {
      spec,
      system,
      mind: errand.mind?.(mind) ?? mind,
      errand,
      visit: (errand.site?.(site) ?? site).visit({ ...lent, signal }),
      trace,
      meter: meterFor(trace, [new Budget("walk", spec.limits), runBudget]),
      interrupt,
      signal,
    };
    // The graph gets no signal: nodes stop themselves, so that the closing nodes still run.
    const { exit, summary } = await walkerGraph.invoke(initialState(spec), {
      context: { walk: context },
      recursionLimit: spec.limits.actions * NODES_PER_ACTION + NODES_OUTSIDE_LOOP,
    });
    trace.emit({
      event: "walk_end",
      exit_reason: exit?.reason ?? "error",
      error: exit?.error ?? null,
      summary,
    });
  } catch (error) {
    trace.emit({ event: "walk_end", exit_reason: "error", error: messageOf(error), summary: null });
  } finally {
    clearTimeout(timer);
  }
}

function meterFor(trace: Trace, budgets: readonly Meter[]): Meter {
  return {
    async admit(signal) {
      for (const budget of budgets) await budget.admit?.(signal);
    },
    check() {
      for (const budget of budgets) budget.check();
    },
    record(call) {
      for (const budget of budgets) budget.record(call);
      trace.emit({ event: "model_call", ...call });
    },
  };
}

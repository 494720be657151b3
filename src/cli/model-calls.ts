import type { Settings } from "../config/settings.js";
import { type Meter, runBudget } from "../mind/meter.js";
import { connectModel } from "../mind/model/connect.js";
import type { Model } from "../mind/model/model.js";
import { formatCost } from "../run/reporters/summary.js";
import type { ModelCall } from "../trace/events.js";
import { usageOf } from "../trace/outcome.js";
import { interruptible } from "./interrupts.js";
import { notify } from "./output.js";

/** Asks the configured model outside any walk, within the run's budget, and says what it cost. */
export function withModelCalls<T>(
  { config, env }: Settings,
  work: (model: Model, call: { signal: AbortSignal; meter: Meter }) => Promise<T>,
): Promise<T> {
  return interruptible(
    () => {},
    async (signal) => {
      const model = await connectModel(config.llm_config, env);
      await model.preflight(signal);
      const budget = runBudget(config);
      const calls: ModelCall[] = [];
      const record = (call: ModelCall) => {
        budget.record(call);
        calls.push(call);
      };
      try {
        return await work(model, { signal, meter: { check: () => budget.check(), record } });
      } finally {
        const { input_tokens, output_tokens, cost_usd } = usageOf(calls);
        notify(`${model.label}: ${input_tokens + output_tokens} tokens, cost ${formatCost(cost_usd)}.`);
      }
    },
  );
}

import { VoidwalkError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { ModelCall } from "../trace/events.js";

/** Stands between a model and its provider: told of every call, and able to refuse the next. */
export interface Meter {
  /** Awaited before each call, outside its timeout: for a turn under a request limit, or news of shared spending. */
  admit?(signal: AbortSignal): Promise<void>;
  /** Throws a BudgetError when no further call may start. */
  check(): void;
  record(call: ModelCall): void;
}

export class BudgetError extends VoidwalkError {
  constructor(
    readonly limit: "cost limit" | "token limit",
    message: string,
  ) {
    super("budget_spent", message);
  }
}

/** Cost and token caps. A call of unknown price counts toward the token cap alone. */
export class Budget implements Meter {
  constructor(
    private readonly scope: "walk" | "run",
    private readonly caps: { cost_usd: number; tokens: number },
    private readonly used = { cost_usd: 0, tokens: 0 },
  ) {}

  check(): void {
    const { scope, caps } = this;
    if (this.used.cost_usd >= caps.cost_usd) {
      const remedy = `Raise budget_config.${scope}_cost_limit to go further.`;
      throw new BudgetError("cost limit", `The ${scope} has spent its $${caps.cost_usd}. ${remedy}`);
    }
    if (this.used.tokens >= caps.tokens) {
      const remedy = `Raise budget_config.${scope}_token_limit to go further.`;
      throw new BudgetError("token limit", `The ${scope} has spent its ${caps.tokens} tokens. ${remedy}`);
    }
  }

  record(call: ModelCall): void {
    this.used.cost_usd += call.cost_usd ?? 0;
    this.used.tokens += call.input_tokens + call.output_tokens;
  }
}

export function runBudget({ budget_config }: Config): Budget {
  return new Budget("run", { cost_usd: budget_config.run_cost_limit, tokens: budget_config.run_token_limit });
}

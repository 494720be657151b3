import { sql } from "kysely";
import { Budget, BudgetError } from "../../mind/meter.js";
import type { Database } from "../../store/tables.js";
import type { StudyPlan } from "./plan.js";
import type { StudyDefinition } from "./schema.js";

type Amount = StudyDefinition["budget"];

/** What every attempt so far has used, whether or not it counts. */
export async function spentOn(db: Database, studyId: string): Promise<Amount> {
  const { rows } = await sql<Amount>`
    select coalesce(sum(cost_usd), 0) as cost_usd, coalesce(sum(input_tokens + output_tokens), 0) as tokens
    from sessions where spec -> 'labels' ->> 'study_id' = ${studyId}`.execute(db);
  return rows[0] ?? { cost_usd: 0, tokens: 0 };
}

/** What is left of a study's budget. Its first refusal aborts `spent`, so that no further walk starts. */
export class StudyBudget extends Budget {
  readonly #spent = new AbortController();
  readonly spent = this.#spent.signal;

  constructor(
    private readonly whole: Amount,
    used: Amount,
  ) {
    super("run", { cost_usd: whole.cost_usd - used.cost_usd, tokens: whole.tokens - used.tokens });
  }

  override check(): void {
    try {
      super.check();
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      const { cost_usd, tokens } = this.whole;
      const [amount, key] =
        error.limit === "cost limit" ? [`$${cost_usd}`, "cost_usd"] : [`${tokens} tokens`, "tokens"];
      const message = `The study has spent its ${amount}. Raise budget.${key} in its file and run it again.`;
      const refusal = new BudgetError(error.limit, message);
      this.#spent.abort(refusal);
      throw refusal;
    }
  }
}

/** The most that one pass may use, by the caps. A call under way when a cap is reached still finishes. */
export function ceilingOf({ walks, definition: { budget, friends } }: StudyPlan): Amount {
  const specs = walks.map(({ spec }) => spec).filter(({ model }) => model.model_type !== "offline");
  const priced = specs.filter(({ model }) => model.model_type !== "ollama");
  const sum = (caps: number[]) => (1 + friends) * caps.reduce((total, cap) => total + cap, 0);
  return {
    cost_usd: Math.min(budget.cost_usd, sum(priced.map(({ limits }) => limits.cost_usd))),
    tokens: Math.min(budget.tokens, sum(specs.map(({ limits }) => limits.tokens))),
  };
}

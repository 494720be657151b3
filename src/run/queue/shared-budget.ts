import { sql } from "kysely";
import { Budget, type Meter } from "../../mind/meter.js";
import type { Database } from "../../store/tables.js";
import type { ModelCall } from "../../trace/events.js";
import type { Terms } from "./terms.js";

/** A run's budget, added up in Postgres over every worker and every attempt. */
export class SharedBudget implements Meter {
  #known = { cost_usd: 0, tokens: 0 };
  #unreported = { cost_usd: 0, tokens: 0 };

  constructor(
    private readonly db: Database,
    private readonly runId: string,
    private readonly caps: Terms["config"]["budget_config"],
  ) {}

  /** Reports this job's spending and learns the others'. While the database is away, it goes by what it knows. */
  async admit(): Promise<void> {
    const spent = this.#unreported;
    this.#unreported = { cost_usd: 0, tokens: 0 };
    try {
      this.#known = await this.db
        .updateTable("queued_runs")
        .set({ cost_usd: sql`cost_usd + ${spent.cost_usd}`, tokens: sql`tokens + ${spent.tokens}` })
        .where("run_id", "=", this.runId)
        .returning(["cost_usd", "tokens"])
        .executeTakeFirstOrThrow();
    } catch {
      this.#unreported.cost_usd += spent.cost_usd;
      this.#unreported.tokens += spent.tokens;
    }
  }

  check(): void {
    const caps = { cost_usd: this.caps.run_cost_limit, tokens: this.caps.run_token_limit };
    const spent = {
      cost_usd: this.#known.cost_usd + this.#unreported.cost_usd,
      tokens: this.#known.tokens + this.#unreported.tokens,
    };
    new Budget("run", caps, spent).check();
  }

  record(call: ModelCall): void {
    this.#unreported.cost_usd += call.cost_usd ?? 0;
    this.#unreported.tokens += call.input_tokens + call.output_tokens;
  }
}

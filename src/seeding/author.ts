import type { Settings } from "../config/settings.js";
import { BudgetError, type Meter } from "../mind/meter.js";
import { connectModel } from "../mind/model/connect.js";
import type { Model, ModelRequest } from "../mind/model/model.js";
import { readSpending, type Spending } from "../store/seeding/read.js";
import type { Database } from "../store/tables.js";
import type { ModelCall } from "../trace/events.js";
import type { Campaign } from "./campaign.js";

/** The campaign's model, outside any walk. Every call is held to the campaign's budget and stored. */
export interface Author {
  label: string;
  ask<T>(request: Omit<ModelRequest<T>, "signal" | "meter">): Promise<T>;
}

/** Null when the model is `offline`. */
export async function connectAuthor(
  db: Database,
  campaign: Campaign,
  { config, env }: Pick<Settings, "config" | "env">,
  signal: AbortSignal,
): Promise<Author | null> {
  if (config.llm_config.model_type === "offline") return null;
  const model = await connectModel(config.llm_config, env);
  await model.preflight(signal);
  return authorOver(db, campaign, model, signal);
}

export function authorOver(db: Database, campaign: Campaign, model: Model, signal: AbortSignal): Author {
  return {
    label: model.label,
    async ask(request) {
      const spent = await readSpending(db, campaign.name);
      const calls: ModelCall[] = [];
      const meter: Meter = {
        check: () => checkBudget(campaign, spent),
        record(call) {
          calls.push(call);
          spent.tokens += call.input_tokens + call.output_tokens;
          spent.cost_usd += call.cost_usd ?? 0;
        },
      };
      try {
        return await model.ask({ ...request, signal, meter });
      } finally {
        for (const { model, purpose, status, input_tokens, output_tokens, cost_usd } of calls) {
          const row = {
            campaign: campaign.name,
            model,
            purpose,
            status,
            input_tokens,
            output_tokens,
            cost_usd,
          };
          await db.insertInto("campaign_calls").values(row).execute();
        }
      }
    },
  };
}

export function checkBudget({ budget }: Campaign, spent: Spending): void {
  const remedy = (key: string) => `Its work is kept. Raise budget.${key} in the campaign file to go further.`;
  if (spent.cost_usd >= budget.cost_limit)
    throw new BudgetError(
      "cost limit",
      `The campaign has spent its $${budget.cost_limit}. ${remedy("cost_limit")}`,
    );
  if (spent.tokens >= budget.token_limit) {
    const problem = `The campaign has spent its ${budget.token_limit} tokens.`;
    throw new BudgetError("token limit", `${problem} ${remedy("token_limit")}`);
  }
}

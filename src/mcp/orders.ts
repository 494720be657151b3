import { UsageError } from "../config/errors.js";
import { modelLabel } from "../config/model-spec.js";
import type { Settings } from "../config/settings.js";
import type { AuthoredPersona } from "../persona/authored/read-persona.js";
import { overall } from "../qa/goal-test/envelope.js";
import { planGoal } from "../qa/goal-test/plan.js";
import { runTests } from "../qa/goal-test/run-tests.js";
import type { Expectations } from "../qa/goal-test/saved-test.js";
import { requireModels } from "../qa/opinion/casting.js";
import { planReview } from "../qa/review/plan-review.js";
import { readReview } from "../qa/review/read-review.js";
import { newRun } from "../run/plan.js";
import { planRun } from "../run/random-run.js";
import { runWalks } from "../run/scheduler.js";
import type { Order } from "./job.js";
import { pick } from "./reply.js";

interface RunRequest {
  walkers: number;
  parallel: boolean;
  site?: string;
  seed?: string;
}

export function runOrder(settings: Settings, { walkers, parallel, site, seed }: RunRequest): Order {
  const config = { ...settings.config, site: site ?? settings.config.site };
  if (config.site !== "void-cast") addressOf(settings);
  const run = newRun("run", seed);
  return {
    run_id: run.run_id,
    settings: { ...settings, config },
    models: [config.llm_config],
    walkers,
    async perform(runtime) {
      const specs = planRun(config, runtime.personas, run, { count: walkers, parallel });
      return { sessions: await runWalks(runtime, specs, parallel) };
    },
  };
}

export function testOrder(settings: Settings, goal: string, expect: Expectations): Order {
  addressOf(settings);
  const run = newRun("test");
  const plan = planGoal(settings, run, goal, {
    expect,
    maxActions: settings.config.walkers_config.action_limit,
  });
  return {
    run_id: run.run_id,
    settings,
    models: plan.models,
    walkers: 1,
    async perform(runtime) {
      const { sessions, tests } = await runTests(runtime, [plan]);
      const full = overall(tests.map(({ envelope }) => envelope));
      const brief = pick(full, "evidence", "finalUrl", "warnings");
      return { sessions, verdict: full.outcome, result: { brief, full } };
    },
  };
}

export function reviewOrder(settings: Settings, persona: AuthoredPersona, device?: string): Order {
  const { llm_config, budget_config } = settings.config;
  const { spec } = planReview(settings, {
    url: addressOf(settings),
    persona,
    // A persona's file may name a model of its own, which the operator has not allowed.
    overrides: { model: modelLabel(llm_config), device },
    identity: null,
    mayLeavePage: false,
    takesQuestions: false,
    costCap: budget_config.walk_cost_limit,
  });
  requireModels([spec]);
  return {
    run_id: spec.run.run_id,
    settings,
    models: [spec.model],
    walkers: 1,
    async perform(runtime) {
      const sessions = await runWalks(runtime, [spec], false);
      const { review } = await readReview(runtime.store.db, spec.session_id);
      if (review) return { sessions, result: { brief: pick(review, "summary", "friction"), full: review } };
      return { sessions, error: "No review was written. The session says how the visit ended." };
    },
  };
}

function addressOf({ config }: Settings): string {
  if (config.root_url) return config.root_url;
  throw new UsageError(
    "url_missing",
    "No site is named. Give `url`, or have the operator start the server with --url.",
  );
}

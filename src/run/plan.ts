import { randomInt, randomUUID } from "node:crypto";
import { UsageError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import { generatePersona } from "../persona/generate.js";
import type { PersonaConfig } from "../persona/persona-config.js";
import type { WalkSpec } from "../trace/walk-spec.js";

export type RunInfo = WalkSpec["run"];

export function newRun(command: string, seed = String(randomInt(1_000_000))): RunInfo {
  return { run_id: randomUUID(), command, seed, start_time: new Date().toISOString() };
}

/** A walk as the configuration describes it. Commands override what they need to. */
export function specFor(
  config: Config,
  own: Pick<WalkSpec, "run" | "seed" | "persona" | "url"> & Partial<WalkSpec>,
): WalkSpec {
  return {
    session_id: randomUUID(),
    site: config.site,
    site_description: config.site_description,
    writable_hosts: config.writable_hosts,
    guards: {
      allowed_origins: config.web_config.allowed_origins,
      leave_page: true,
      submits: null,
      downloads: config.web_config.allow_downloads,
    },
    credentials: config.web_config.credentials,
    device: config.web_config.device,
    accessibility: config.web_config.accessibility ?? false,
    goals: [],
    model: config.llm_config,
    limits: limitsFor(config),
    screenshots: config.walkers_config.screenshots,
    labels: {},
    ...own,
  };
}

export function limitsFor({ walkers_config, budget_config, wait_timeout }: Config): WalkSpec["limits"] {
  return {
    actions: walkers_config.action_limit,
    minutes: walkers_config.time_limit,
    friends: walkers_config.friends_limit,
    cost_usd: budget_config.walk_cost_limit,
    tokens: budget_config.walk_token_limit,
    wait_seconds: wait_timeout,
  };
}

export function checkWalkerCount(config: Config, count: number): void {
  const limit = config.walkers_config.total_walkers_limit;
  if (count <= limit) return;
  throw new UsageError(
    "too_many_walkers",
    `${count} walkers is more than the limit of ${limit}. Ask for fewer, or raise ` +
      "walkers_config.total_walkers_limit in config.yaml.",
  );
}

/** Walks by `count` random personas. The nth depends only on the run's seed and n. */
export function planRandomWalks(
  config: Config,
  personas: PersonaConfig,
  run: RunInfo,
  url: string,
  count: number,
) {
  return Array.from({ length: count }, (_, index) => {
    const seed = `${run.seed}/${index + 1}`;
    return specFor(config, { run, seed, url, persona: generatePersona(personas, seed) });
  });
}

import { createHash } from "node:crypto";
import { modelLabel } from "../../config/model-spec.js";
import { VERSION } from "../../config/package.js";
import type { Config } from "../../config/schema.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import { Random } from "../../persona/random.js";
import { systemPrompt } from "../../persona/system-prompt.js";
import { limitsFor, newRun, type RunInfo, specFor } from "../../run/plan.js";
import { SANDBOX_URL } from "../../run/sandboxes.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Questionnaire } from "../instruments/questionnaire.js";
import { groupBy } from "./attempts.js";
import { castCell } from "./casting.js";
import { type Cell, cellsOf, factorsOf, modelOf } from "./conditions.js";
import type { StudyDefinition, StudyFile } from "./schema.js";
import type { Slot } from "./stored.js";

export interface PlannedWalk extends Slot {
  /** `missingSpecs` gives each attempt its session id, its labels and its walker's memory. */
  spec: WalkSpec;
}

export interface StudyPlan {
  /** The study's id, which is also the id of the run that all its walks belong to. */
  study_id: string;
  definition: StudyDefinition;
  walks: PlannedWalk[];
}

/** Lays a study out in its running order. Apart from ids, it follows from the arguments alone. */
export function planStudy(study: StudyFile, config: Config, personas: PersonaConfig): StudyPlan {
  const run = newRun("study", study.seed);
  const walks = cellsOf(study).flatMap((cell, index) =>
    planCell(study, config, personas, run, cell, index + 1),
  );
  const units = [...groupBy(walks, ({ unit }) => unit).values()];
  const ordered = new Random(study.seed, "order")
    .shuffle(units)
    .flatMap((unit) => unit.sort((a, b) => a.visit - b.visit))
    .map((walk, index) => ({ ...walk, position: index + 1 }));
  return { study_id: run.run_id, definition: define(study, config, personas, ordered), walks: ordered };
}

function planCell(
  study: StudyFile,
  config: Config,
  personas: PersonaConfig,
  run: RunInfo,
  { levels, condition }: Cell,
  number: number,
): Omit<PlannedWalk, "position">[] {
  const cellSeed = study.paired ? study.seed : `${study.seed}/cell-${number}`;
  const questionnaires = questionnairesOf(study);
  const limits = limitsFor(config);
  return castCell(study, personas, cellSeed, condition.traits ?? {}).flatMap(({ seed, persona }, index) =>
    Array.from({ length: study.visits }, (_, earlier) => {
      const visit = earlier + 1;
      const pair = Math.floor(index / (study.group_size ?? 1)) + 1;
      const unit = `c${number}-u${pair}`;
      const canvas = study.group_size ? `${pair}` : `${pair}/${visit}`;
      const sandbox = {
        key: `c${number}/${canvas}`,
        seed: `${cellSeed}/canvas-${canvas}`,
        still: true,
        messages: condition.messages,
      };
      const spec = specFor(config, {
        run,
        seed: visit === 1 ? seed : `${seed}/visit-${visit}`,
        persona,
        site: study.site,
        // The configured description is of the configured site, which a study does not walk.
        site_description: study.site_description ?? "",
        url: condition.url ?? SANDBOX_URL,
        sandbox: condition.url ? undefined : sandbox,
        model: modelOf(config, condition),
        instructions: condition.instructions,
        limits: { ...limits, actions: study.max_actions ?? limits.actions, friends: study.friends },
        errand: questionnaires.length ? { kind: "questionnaires", data: questionnaires } : undefined,
        retained: true,
      });
      return { cell: levels, replicate: index + 1, pair, unit, visit, spec };
    }),
  );
}

function questionnairesOf({ questionnaires }: StudyFile): Questionnaire[] {
  return Object.entries(questionnaires).map(([name, questionnaire]) => ({ name, ...questionnaire }));
}

function define(
  study: StudyFile,
  config: Config,
  personas: PersonaConfig,
  walks: readonly PlannedWalk[],
): StudyDefinition {
  const { name, seed, walks_per_cell, paired, visits, friends, site, quotas, weights, outcomes, budget } =
    study;
  const cells = cellsOf(study).map(({ levels, condition }) => {
    const model = modelOf(config, condition);
    return {
      levels,
      traits: condition.traits ?? {},
      model: modelLabel(model),
      temperature: model.model_type === "offline" ? null : model.temperature,
      instructions: condition.instructions ?? null,
      url: condition.url ?? null,
      messages:
        condition.messages?.map((message) => (typeof message === "string" ? message : message.text)) ?? null,
    };
  });
  const max_actions = study.max_actions ?? config.walkers_config.action_limit;
  const questionnaires = questionnairesOf(study);
  const systems = walks.map(({ spec }) => [systemPrompt(spec.persona), spec.instructions]);
  return {
    name,
    question: study.question ?? null,
    seed,
    factors: factorsOf(study).map(({ name, levels }) => ({
      name,
      levels: levels.map((level) => level.name),
    })),
    cells,
    walks_per_cell,
    paired,
    visits,
    isolation: cells.some(({ url }) => url) ? "none" : (study.isolation ?? "private"),
    group_size: study.group_size ?? 1,
    friends,
    site,
    max_actions,
    quotas,
    weights,
    questionnaires,
    outcomes,
    budget: {
      cost_usd: budget.cost_usd ?? config.budget_config.run_cost_limit,
      tokens: budget.tokens ?? config.budget_config.run_token_limit,
    },
    versions: { voidwalk: VERSION, node: process.versions.node },
    hashes: {
      // The budget is left out, so that a study that ran out of it can go on.
      study: hashOf({ ...study, budget: undefined, cells, max_actions }),
      persona_config: hashOf(personas),
      prompts: hashOf([systems, config.status_config, study.site_description, questionnaires]),
    },
  };
}

function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

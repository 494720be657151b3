import type { Settings } from "../../config/settings.js";
import { findAuthoredPersona, type ListedPersona } from "../../persona/authored/library.js";
import { SecretVariables } from "../../persona/authored/variables.js";
import { checkWalkerCount, newRun, type RunInfo, specFor } from "../../run/plan.js";
import { redactor, secretsOf } from "../../trace/redaction.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { castAs, type Overrides } from "../opinion/casting.js";
import type { Assignment, Outline } from "./assignment.js";
import type { Plan } from "./plan-file.js";

export interface PlannedEvaluation {
  run: RunInfo;
  specs: WalkSpec[];
  /** To be added to the environment of whoever runs the walks. */
  secrets: SecretVariables;
}

export interface EvaluationOverrides extends Overrides {
  maxActions?: string | number;
  screenshots?: string | boolean;
}

/** A walk for each persona and task. It needs no key, browser or database. */
export function planEvaluation(
  settings: Settings,
  plan: Plan,
  library: readonly ListedPersona[],
  overrides: EvaluationOverrides = {},
): PlannedEvaluation {
  const { config } = settings;
  const personas = plan.personas.map((id) => findAuthoredPersona(library, id));
  checkWalkerCount(config, personas.length * plan.tasks.length);
  const run = newRun("evaluate");
  const secrets = new SecretVariables();
  const { references, conceal } = credentialsOf(plan, secrets);
  const actionCap = overrides.maxActions ? config.walkers_config.action_limit : Number.POSITIVE_INFINITY;
  const outline: Outline = {
    name: plan.name,
    description: conceal(plan.description),
    target_url: plan.target_url,
    tasks: plan.tasks.map(({ name }) => name),
    personas: personas.map(({ id, persona, dimensions }) => ({
      id,
      name: persona.name,
      dimensions: [...dimensions],
    })),
  };

  const specs = personas.flatMap((persona, persona_index) => {
    const cast = castAs(persona, settings, overrides, secrets);
    return plan.tasks.map((task, task_index): WalkSpec => {
      const seed = `${run.seed}/${persona_index + 1}/${task_index + 1}`;
      const base = specFor(config, { run, seed, url: task.start_url, ...cast });
      const goals = task.steps.map(({ instruction, max_actions }) => ({
        instruction: conceal(instruction),
        max_actions: Math.min(max_actions, actionCap),
      }));
      const allowed_origins = [...base.guards.allowed_origins, new URL(plan.target_url).origin];
      return {
        ...base,
        goals,
        guards: { ...base.guards, allowed_origins },
        credentials: { ...references, ...base.credentials },
        limits: {
          ...base.limits,
          friends: 0,
          actions: goals.reduce((sum, goal) => sum + goal.max_actions, 0),
        },
        screenshots: overrides.screenshots === undefined || base.screenshots,
        labels: { ...base.labels, plan: plan.name, task: task.name },
        errand: { kind: "evaluate", data: { plan: outline, persona_index, task_index } satisfies Assignment },
      };
    });
  });
  return { run, specs, secrets };
}

function credentialsOf({ credentials }: Plan, secrets: SecretVariables) {
  const { extra, ...login } = credentials ?? {};
  const given = Object.entries({ ...extra, ...login }).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name.replace(/\W/g, "_"), value]],
  );
  const references = given.map(([name, value]): [string, string] => [
    name,
    `\${${secrets.nameFor(value, `The credential ${name}`, "CREDENTIAL")}}`,
  ]);
  // A step may repeat a credential, spelled out or as its variable.
  const conceal = redactor(secretsOf({}, undefined, Object.fromEntries(given)));
  return { references: Object.fromEntries(references), conceal };
}

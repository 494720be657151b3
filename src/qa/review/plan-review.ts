import { UsageError } from "../../config/errors.js";
import { mayWrite } from "../../config/hosts.js";
import type { Settings } from "../../config/settings.js";
import type { AuthoredPersona } from "../../persona/authored/read-persona.js";
import { SecretVariables } from "../../persona/authored/variables.js";
import { newRun, specFor } from "../../run/plan.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { castAs, type Overrides } from "../opinion/casting.js";
import { ACTIONS_PER_QUESTION } from "./errand.js";
import type { Identity } from "./identity.js";

const MAX_LOOKS = 200;
const MINUTES_IN_A_WEEK = 10_080;

export interface ReviewRequest {
  url: string;
  persona: AuthoredPersona;
  overrides: Overrides;
  /** Permits one submit, with these details. */
  identity: Identity | null;
  mayLeavePage: boolean;
  takesQuestions: boolean;
  costCap: number;
}

export function planReview(settings: Settings, request: ReviewRequest) {
  const { url, persona, identity, mayLeavePage, takesQuestions } = request;
  if (identity && !mayWrite(url, settings.config.writable_hosts)) {
    throw new UsageError(
      "host_not_writable",
      `--allow-submit would send a form to ${new URL(url).host}. If that site is yours to test, add it to writable_hosts in config.yaml.`,
    );
  }
  const secrets = new SecretVariables();
  const run = newRun("review");
  const cast = castAs(persona, settings, request.overrides, secrets);
  const base = specFor(settings.config, { run, seed: `${run.seed}/1`, url, ...cast });
  const { actions, minutes } = base.limits;
  const forQuestions = { actions: actions + MAX_LOOKS * ACTIONS_PER_QUESTION, minutes: MINUTES_IN_A_WEEK };
  const spec: WalkSpec = {
    ...base,
    guards: { ...base.guards, leave_page: mayLeavePage, submits: identity ? 1 : 0 },
    goals: [{ instruction: instructionFor(request), max_actions: actions }],
    limits: { ...base.limits, friends: 0, cost_usd: request.costCap, ...(takesQuestions && forQuestions) },
    errand: {
      kind: "review",
      data: { persona_id: persona.id, minutes_per_goal: takesQuestions ? minutes : null },
    },
  };
  return { spec, secrets };
}

function instructionFor({ identity, mayLeavePage }: ReviewRequest): string {
  return [
    "Read and try this page as you would on your own, and notice what helps you and what gets in your way.",
    mayLeavePage ? "You may follow links to other pages of the site." : "Stay on this page.",
    identity
      ? "You may submit one form, once. Fill it in with these test details, use obviously fake values for " +
        `anything else, and read the response:\n${identity.map((line) => `- ${line}`).join("\n")}`
      : "Do not submit any form.",
    "Choose done when you have seen enough. You write your review afterwards.",
  ].join("\n");
}

import { placeholderFor, resolveCredentials } from "../../config/credentials.js";
import { parseSetting } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";
import { movedStart, onOrigin, webUrl } from "../../config/hosts.js";
import { type ModelSpec, withModel } from "../../config/model-spec.js";
import type { Settings } from "../../config/settings.js";
import type { Persona } from "../../persona/persona.js";
import { type RunInfo, specFor } from "../../run/plan.js";
import { redactor, secretsOf } from "../../trace/redaction.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { GOAL_TEST, type TestOrder } from "./errand.js";
import { type Expectations, hasExpectations, readSavedTest, type SavedTest } from "./saved-test.js";

const DEFAULT_ACTIONS = 30;

const TESTER: Persona = {
  name: "Tester",
  age: null,
  generation: "",
  gender: "",
  country: "",
  country_code: "",
  mother_language: "",
  second_languages: [],
  archetype: "tester",
  archetype_description: "A careful software tester.",
  social_tendency: "",
  attention_span: "",
  mood: "focused",
  portrait:
    "You are a careful software tester. You do exactly the task you are given, by the most direct route, and " +
    "nothing else. After each action you check what the page shows. You choose done only when the page shows " +
    "the result, and you stay on that page. If the site will not let you, you give up and say why.",
};

/** What the command line says beyond the settings. */
export interface TestOptions {
  expect: Expectations;
  verifierModel?: string;
  /** Set when the flag was given: for a saved test, only a flag outranks the file. */
  url?: string;
  device?: string;
  maxActions?: string | number;
}

export interface PlannedTest {
  spec: WalkSpec;
  /** The test as it runs, without secrets. */
  test: SavedTest;
  /** Where it came from, and what stands there. */
  source: { file: string; test: SavedTest } | null;
  /** The models that must be usable before it starts. */
  models: ModelSpec[];
}

export function planGoal(settings: Settings, run: RunInfo, goal: string, options: TestOptions): PlannedTest {
  const { root_url, llm_config, web_config } = settings.config;
  if (!root_url)
    throw new UsageError("url_missing", "No site is named. Pass --url, such as --url localhost:3000.");
  if (llm_config.model_type === "offline") {
    throw new UsageError(
      "model_needed",
      "Driving to a goal needs a language model, and the model is offline. Pass --model PROVIDER:NAME, such as " +
        "ollama:llama3.2. Only a saved test runs without one.",
    );
  }
  const { device, credentials } = web_config;
  const test = { goal, url: root_url, device, credentials, expect: options.expect, steps: [] };
  const judge = namedJudge(settings, options) ?? (hasExpectations(test.expect) ? null : asJudge(llm_config));
  const model = { ...llm_config, single_call: true };
  const planned = plan(settings, run, options, test, model, { judge, quote: null, rerun: null });
  return { ...planned, source: null, models: judge ? [model, judge] : [model] };
}

export function planRerun(settings: Settings, run: RunInfo, file: string, options: TestOptions): PlannedTest {
  const { llm_config, web_config, root_url } = settings.config;
  const saved = readSavedTest(file);
  const credentials = { ...saved.credentials, ...web_config.credentials };
  const filled = Object.entries(resolveCredentials(credentials, settings.env)).reduce(
    (url, [name, value]) => url.replaceAll(placeholderFor(name), encodeURIComponent(value)),
    saved.url,
  );
  const from = new URL(parseSetting(`${file}: url`, filled, webUrl) ?? filled);
  const to = options.url && root_url ? new URL(root_url) : from;
  const moved = (address: string) =>
    to.origin === from.origin ? address : onOrigin(address, from.origin, to.origin);
  const expect = {
    text: [...new Set([...saved.expect.text, ...options.expect.text])],
    url: [...new Set([...saved.expect.url.map(moved), ...options.expect.url])],
  };
  const url = movedStart(from, to);
  const device = (options.device ? undefined : saved.device) ?? web_config.device;
  const judge = namedJudge(settings, options);
  const quote = judge || hasExpectations(saved.expect) ? null : (saved.quote ?? null);
  if (!judge && !quote && !hasExpectations(expect)) {
    const remedy = "Add `expect` to it, or pass --expect-text, --expect-url or --verifier-model.";
    throw new UsageError("verdict_missing", `${file} has nothing to base a verdict on. ${remedy}`);
  }
  // The walk itself is offline, so that no key or server is needed until a step has to be healed.
  const model: ModelSpec = { ...llm_config, model_type: "offline" };
  const rerun = { steps: saved.steps, healer: llm_config.model_type === "offline" ? null : llm_config };
  const test = { ...saved, url, device, credentials, expect };
  const planned = plan(settings, run, options, test, model, { judge, quote, rerun });
  return { ...planned, source: { file, test: saved }, models: judge ? [judge] : [] };
}

function asJudge(model: ModelSpec): ModelSpec {
  return { ...model, temperature: 0 };
}

function namedJudge({ config }: Settings, { verifierModel }: TestOptions): ModelSpec | null {
  if (verifierModel === undefined) return null;
  const judge = withModel(config.llm_config, verifierModel);
  if (judge.model_type !== "offline" && judge.model_name) return asJudge(judge);
  throw new UsageError(
    "model_needed",
    "A judge must be a language model. Pass --verifier-model PROVIDER:NAME, or use --expect-text or --expect-url.",
  );
}

function plan(
  { config, env }: Settings,
  run: RunInfo,
  options: TestOptions,
  given: SavedTest,
  model: ModelSpec,
  parts: Omit<TestOrder, "goal" | "expect">,
): Pick<PlannedTest, "spec" | "test"> {
  // The page is read with placeholders for its secrets, so expectations must be worded the same way.
  const redact = redactor(secretsOf(env, model.api_key_env, resolveCredentials(given.credentials, env)));
  const goal = redact(given.goal);
  const expect = { text: given.expect.text.map(redact), url: given.expect.url.map(redact) };
  const configured = config.walkers_config.action_limit;
  const actions = options.maxActions
    ? configured
    : Math.max(configured, DEFAULT_ACTIONS) + given.steps.length;
  const spec = specFor(config, {
    run,
    seed: run.seed,
    persona: TESTER,
    site: "web",
    url: given.url,
    model,
    credentials: given.credentials,
    device: given.device ?? config.web_config.device,
    accessibility: config.web_config.accessibility ?? true,
    goals: [{ instruction: goal, max_actions: actions }],
    errand: { kind: GOAL_TEST, data: { goal, expect, ...parts } satisfies TestOrder },
  });
  return {
    spec: { ...spec, limits: { ...spec.limits, actions, friends: 0 } },
    test: { ...given, goal, expect, url: redact(given.url) },
  };
}

import { z } from "zod";
import type { Environment } from "./environment.js";
import { configSchema } from "./schema.js";
import { isSecretName, MASK, maskedUrl, secretVariablesOf } from "./secrets.js";
import { type Layer, loadSettings, mergeLayers, readLayers, type SettingFlags } from "./settings.js";

export type Source = "flag" | "environment" | ".env" | Layer["source"] | "default";

export interface ExplainedValue {
  key: string;
  /** Null when unset. Secrets are masked. */
  value: unknown;
  source: Source;
}

export interface Explanation {
  files: { project: string | null; user: string | null; persona_config: string };
  values: ExplainedValue[];
}

/** The flag and the variable that override a key, as `loadSettings` applies them. */
const OVERRIDES: Readonly<Record<string, { flag?: keyof SettingFlags; variable?: string }>> = {
  "llm_config.model_type": { flag: "model", variable: "VOIDWALK_MODEL" },
  "llm_config.model_name": { flag: "model", variable: "VOIDWALK_MODEL" },
  "llm_config.vision": { flag: "vision" },
  "walkers_config.action_limit": { flag: "maxActions" },
  "walkers_config.screenshots": { flag: "screenshots" },
  "browser_config.browser_path": { variable: "VOIDWALK_BROWSER" },
  "browser_config.driver_path": { variable: "VOIDWALK_DRIVER" },
  "browser_config.headed": { flag: "headed" },
  "web_config.device": { flag: "device" },
  "web_config.allowed_origins": { flag: "allowOrigin" },
  site: { flag: "site" },
  root_url: { flag: "url", variable: "VOIDWALK_URL" },
};

const OWN_VARIABLE =
  /^(DATABASE_URL|DB_(HOST|PORT|NAME|USER|PASSWORD)|ACTIONS_LIMIT|OLLAMA_HOST|SELENIUM_REMOTE_URL|AZURE_OPENAI_ENDPOINT|VOIDWALK_(DASHBOARD_TOKEN|WEBHOOK_URL|DEBUG)|(GOOGLE|GEMINI|GROQ|DEEPSEEK|ANTHROPIC|OPENAI|OPENROUTER|AZURE_OPENAI|OLLAMA)_API_KEY)$/;

const mapping = z.record(z.string(), z.unknown());

/** Every effective value, and where it comes from. */
export function explainSettings(
  flags: SettingFlags = {},
  folder = process.cwd(),
  processEnv: Environment = process.env,
): Explanation {
  const { config, env, home, userFolder, personaConfigFile } = loadSettings(flags, folder, processEnv);
  const layers = readLayers(flags.config, folder, userFolder);
  const merged = layers.map(({ values }) => values).reduce(mergeLayers, {});
  const sourceOfVariable = (name: string): Source =>
    processEnv[name]?.trim() ? "environment" : env[name] ? ".env" : "default";

  function sourceOf(path: string[]): Source {
    const key = path.join(".");
    const { flag, variable } = OVERRIDES[key] ?? {};
    const typed = (flag && flags[flag]) ?? (variable && env[variable]);
    // A provider alone leaves the model's name to the files.
    if (typed !== undefined && (key !== "llm_config.model_name" || /:./.test(String(typed))))
      return flag && flags[flag] !== undefined ? "flag" : sourceOfVariable(variable ?? "");
    if (flags.credential?.some((pair) => key === `web_config.credentials.${pair.split("=")[0]}`))
      return "flag";
    // Every layer holds `sites`, so it is a value only entry by entry.
    if (key === "sites" || valueAt(merged, path) === undefined) return "default";
    return layers.findLast(({ values }) => valueAt(values, path) !== undefined)?.source ?? "default";
  }

  const keys = leavesOf(configSchema, config, []).map(([path, value]): ExplainedValue => {
    const source = value === undefined ? "default" : sourceOf(path);
    return { key: path.join("."), value: shown(path, value), source };
  });
  const named = secretVariablesOf(config);
  const variables = [...new Set([...Object.keys(env).filter((name) => OWN_VARIABLE.test(name)), ...named])];
  const shownVariable = (name: string, value: string) =>
    isSecretName(name) || named.includes(name) ? MASK : maskedUrl(value);
  const fileOf = (source: Source) => layers.find((layer) => layer.source === source)?.file ?? null;
  return {
    files: { project: fileOf("project file"), user: fileOf("user file"), persona_config: personaConfigFile },
    values: [
      ...keys,
      { key: "VOIDWALK_HOME", value: home, source: sourceOfVariable("VOIDWALK_HOME") },
      ...variables.sort().map((key) => ({
        key,
        value: env[key] ? shownVariable(key, env[key]) : null,
        source: sourceOfVariable(key),
      })),
    ],
  };
}

/** Follows the schema, so that keys without a value are listed too. */
function leavesOf(schema: unknown, value: unknown, path: string[]): [path: string[], value: unknown][] {
  if (schema instanceof z.ZodPrefault) return leavesOf(schema.unwrap(), value, path);
  // Sections that only void-walker's files have are not in effect.
  if (schema instanceof z.ZodOptional && schema.unwrap() instanceof z.ZodObject) return [];
  const entries = mapping.safeParse(value).data ?? {};
  const shape: Record<string, unknown> = schema instanceof z.ZodObject ? schema.shape : {};
  const keys = Object.keys({ ...shape, ...entries });
  if (keys.length === 0) return [[path, value]];
  return keys.flatMap((key) => leavesOf(shape[key], entries[key], [...path, key]));
}

function valueAt(tree: unknown, path: readonly string[]): unknown {
  return path.reduce((branch, key) => mapping.safeParse(branch).data?.[key], tree);
}

function shown(path: readonly string[], value: unknown): unknown {
  if (typeof value !== "string") return value ?? null;
  if (path[1] === "credentials") return /^\$\{\w+\}$/.test(value) ? value : MASK;
  return path.at(-1)?.endsWith("_url") ? maskedUrl(value) : value;
}

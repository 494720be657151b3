import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import {
  type Environment,
  parseSetting,
  placeOfVariable,
  readEnvironment,
  userFolderOf,
} from "./environment.js";
import { UsageError } from "./errors.js";
import { webUrl } from "./hosts.js";
import { llmConfigSchema, withModel } from "./model-spec.js";
import { packagePath } from "./package.js";
import { readYaml, suggest } from "./read-yaml.js";
import { oneOf, wholeNumber, yesNo } from "./scalars.js";
import { type Config, configSchema, SITE_NAMES } from "./schema.js";

/** The command-line values that override files and the environment. */
export interface SettingFlags {
  config?: string;
  personaConfig?: string;
  model?: string;
  url?: string;
  site?: string;
  maxActions?: string | number;
  screenshots?: boolean | string;
  headed?: boolean | string;
  vision?: boolean | string;
  device?: string;
  credential?: string[];
  allowOrigin?: string[];
  /** Set by a command whose walks begin at `root_url`. Only void-cast has a sandbox to fall back on. */
  startsAtRoot?: boolean;
  /** False for a command that asks no model, which an unnamed one must not stop. */
  needsModel?: boolean;
  /** Keys as in a file, from a program. They lie over the files. */
  overrides?: Record<string, unknown>;
}

/** What needs no config.yaml. */
export interface FolderSettings {
  env: Environment;
  /** Holds the embedded database, journals and exports. */
  home: string;
  /** Holds the user's own config.yaml, persona_config.yaml and personas/. */
  userFolder: string;
  /** The most rows `actions` keeps, when retention is on. */
  actionsLimit: number | undefined;
}

export interface Settings extends FolderSettings {
  config: Config;
  personaConfigFile: string;
}

export interface Layer {
  source: "user file" | "project file";
  file: string;
  values: unknown;
}

export function loadFolderSettings(
  folder = process.cwd(),
  processEnv: Environment = process.env,
): FolderSettings {
  const env = readEnvironment(folder, processEnv);
  const limitPlace = placeOfVariable("ACTIONS_LIMIT", folder, processEnv);
  return {
    env,
    home: resolve(folder, env.VOIDWALK_HOME ?? "data"),
    userFolder: userFolderOf(env),
    actionsLimit: parseSetting(limitPlace, env.ACTIONS_LIMIT, wholeNumber(1)),
  };
}

/** Precedence: flag, environment (and `.env`), project file, user file, built-in default. */
export function loadSettings(
  flags: SettingFlags = {},
  folder = process.cwd(),
  processEnv: Environment = process.env,
): Settings {
  const base = loadFolderSettings(folder, processEnv);
  const layers = readLayers(flags.config, folder, base.userFolder).map(({ values }) => values);
  if (flags.overrides) layers.push(checkedOverrides(flags.overrides, folder));
  const config = configSchema.parse(layers.reduce(mergeLayers, {}));

  const overridden = withOverrides(
    config,
    base.env,
    flags,
    placeOfVariable("VOIDWALK_URL", folder, processEnv),
  );
  const { site, sites, root_url } = overridden;
  const known = [...SITE_NAMES, ...Object.keys(sites)];
  if (!known.includes(site))
    throw new UsageError("site_unknown", `There is no site "${site}". ${suggest(site, known)}`);
  if (flags.startsAtRoot && site !== "void-cast" && !root_url)
    throw new UsageError(
      "url_missing",
      `The site ${site} needs an address. Pass --url, or set root_url or VOIDWALK_URL.`,
    );

  return {
    ...base,
    config: overridden,
    personaConfigFile:
      projectFile("persona_config.yaml", folder, flags.personaConfig) ??
      [join(base.userFolder, "persona_config.yaml")].find(existsSync) ??
      packagePath("configs/persona_config.yaml"),
  };
}

/** The file that a flag names, or else the one in the folder or in its configs/. */
export function projectFile(name: string, folder: string, flag?: string): string | undefined {
  return flag ? resolve(folder, flag) : [join(folder, name), join(folder, "configs", name)].find(existsSync);
}

/** The config files there are, weakest first. */
export function readLayers(flag: string | undefined, folder: string, userFolder: string): Layer[] {
  const files = [
    ["user file", [join(userFolder, "config.yaml")].find(existsSync)],
    ["project file", projectFile("config.yaml", folder, flag)],
  ] as const;
  return files.flatMap(([source, file]) => (file ? [{ source, file, values: readLayer(file) }] : []));
}

/** A file's own values, checked but without defaults, which would mask the layer below. */
function readLayer(file: string): unknown {
  const { sites } = readYaml(file, configSchema);
  return { ...readYaml(file, mapping), sites: pathsFrom(dirname(file), sites) };
}

function checkedOverrides(overrides: Record<string, unknown>, folder: string): unknown {
  const { data, error } = configSchema.safeParse(overrides);
  if (data) return { ...overrides, sites: pathsFrom(folder, data.sites) };
  throw new UsageError("setting_invalid", `The config option has a mistake:\n${z.prettifyError(error)}`);
}

function pathsFrom(folder: string, paths: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, resolve(folder, path)]));
}

const mapping = z.record(z.string(), z.unknown());

export function mergeLayers(lower: unknown, upper: unknown): unknown {
  const [below, above] = [mapping.safeParse(lower).data, mapping.safeParse(upper).data];
  if (!below || !above) return upper;
  // A model's name and endpoint belong to its provider, so naming a provider starts afresh.
  const [earlier, later] = [below, above].map(
    ({ model_type }) => model_type && llmConfigSchema.shape.model_type.safeParse(model_type).data,
  );
  if (earlier && later && earlier !== later) return upper;
  const merged = Object.entries(above).map(([key, value]) => [key, mergeLayers(below[key], value)]);
  return { ...below, ...Object.fromEntries(merged) };
}

function withOverrides(config: Config, env: Environment, flags: SettingFlags, urlPlace: string): Config {
  const { walkers_config, browser_config } = config;
  const model = flags.model ?? env.VOIDWALK_MODEL;
  const llm_config = model ? withModel(config.llm_config, model) : config.llm_config;
  if (flags.needsModel !== false && llm_config.model_type !== "offline" && !llm_config.model_name) {
    const remedy = `Pass --model ${llm_config.model_type}:NAME or set llm_config.model_name.`;
    throw new UsageError("model_unnamed", `No ${llm_config.model_type} model is named. ${remedy}`);
  }
  const isMovedByEnvironment = llm_config.model_type === "ollama" && env.OLLAMA_HOST !== undefined;
  return {
    ...config,
    llm_config: {
      ...llm_config,
      ...(isMovedByEnvironment ? { base_url: undefined } : {}),
      vision: parseSetting("--vision", flags.vision, yesNo) ?? llm_config.vision,
    },
    web_config: withWebFlags(config.web_config, flags),
    site: parseSetting("--site", flags.site, configSchema.shape.site) ?? config.site,
    root_url:
      parseSetting("--url", flags.url, webUrl) ??
      parseSetting(urlPlace, env.VOIDWALK_URL, webUrl) ??
      config.root_url,
    walkers_config: {
      ...walkers_config,
      screenshots: parseSetting("--screenshots", flags.screenshots, yesNo) ?? walkers_config.screenshots,
      action_limit:
        parseSetting("--max-actions", flags.maxActions, wholeNumber(1, 100_000)) ??
        walkers_config.action_limit,
    },
    browser_config: {
      ...browser_config,
      browser_path: env.VOIDWALK_BROWSER ?? browser_config.browser_path,
      driver_path: env.VOIDWALK_DRIVER ?? browser_config.driver_path,
      headed: parseSetting("--headed", flags.headed, yesNo) ?? browser_config.headed,
    },
  };
}

function withWebFlags(web: Config["web_config"], flags: SettingFlags): Config["web_config"] {
  const origins = (flags.allowOrigin ?? []).flatMap(
    (url) => parseSetting("--allow-origin", url, webUrl) ?? [],
  );
  return {
    ...web,
    device: parseSetting("--device", flags.device, oneOf(["desktop", "mobile"])) ?? web.device,
    allowed_origins: [...web.allowed_origins, ...origins.map((url) => new URL(url).origin)],
    credentials: { ...web.credentials, ...Object.fromEntries((flags.credential ?? []).map(credentialFrom)) },
  };
}

/** The error does not quote the flag, which may hold the secret itself by mistake. */
function credentialFrom(flag: string): [name: string, template: string] {
  const [, name, variable] = /^(\w+)=([A-Z_][A-Z\d_]*)$/.exec(flag) ?? [];
  if (name && variable) return [name, `\${${variable}}`];
  throw new UsageError(
    "setting_invalid",
    "--credential takes a name and an environment variable in capitals, such as password=SHOP_PASSWORD, and not the secret.",
  );
}

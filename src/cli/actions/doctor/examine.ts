import type { Environment } from "../../../config/environment.js";
import { modelLabel } from "../../../config/model-spec.js";
import { isSecretName, MASK, secretsInUrl, secretVariablesOf } from "../../../config/secrets.js";
import {
  type FolderSettings,
  loadFolderSettings,
  loadSettings,
  type SettingFlags,
  type Settings,
} from "../../../config/settings.js";
import { connectModel } from "../../../mind/model/connect.js";
import { loadPersonaConfig } from "../../../persona/persona-config.js";
import { redactor } from "../../../trace/redaction.js";
import { programHint } from "../../output.js";
import { checkBrowser } from "./browser.js";
import { type Check, check, fail, ok, skipped, type Verdict } from "./check.js";
import { checkDatabase } from "./database.js";
import { checkTarget } from "./target.js";

const OLDEST_NODE = 20;
// A password such as "postgres" would blank out ordinary words, and no message of ours quotes a password.
const MIN_SECRET_LENGTH = 10;

/** Runs every check that an earlier failure does not rule out. It installs, creates and migrates nothing. */
export async function examine(
  flags: SettingFlags,
  folder = process.cwd(),
  processEnv: Environment = process.env,
): Promise<Check[]> {
  const loaded: { base?: FolderSettings; settings?: Settings } = {};
  const config = await check("config", () => {
    loaded.base = loadFolderSettings(folder, processEnv);
    loaded.settings = loadSettings({ ...flags, needsModel: false }, folder, processEnv);
    loadPersonaConfig(loaded.settings.personaConfigFile);
    return ok(`The files are valid. \`${programHint("config")}\` shows every value.`);
  });
  const { base, settings } = loaded;
  const unchecked = (...names: string[]) => names.map((name) => skipped(name, "config"));
  const groups = await Promise.all([
    check("node", checkNode),
    config,
    settings ? checkBrowser(settings) : unchecked("browser"),
    base ? checkDatabase(base) : unchecked("database"),
    settings ? check("model", () => checkModel(settings)) : unchecked("model"),
    settings ? check("target", () => checkTarget(settings.config)) : unchecked("target"),
  ]);
  const redact = redactor(
    new Map(secretsOf(base?.env ?? processEnv, settings).map((secret) => [secret, MASK])),
  );
  return groups.flat().map((result) => ({ ...result, message: redact(result.message) }));
}

function checkNode(): Verdict {
  const found = `Node ${process.versions.node}`;
  if (Number.parseInt(process.versions.node, 10) >= OLDEST_NODE) return ok(found);
  return fail(`${found} is too old. Install Node ${OLDEST_NODE} or later from nodejs.org.`);
}

async function checkModel({ config: { llm_config }, env }: Settings): Promise<Verdict> {
  if (llm_config.model_type === "offline")
    return ok("offline: seeded rules, no LLM. For a real model, pass --model PROVIDER:NAME.");
  await (await connectModel(llm_config, env)).preflight(new AbortController().signal);
  return ok(`${modelLabel(llm_config)} passes the check that a run starts with.`);
}

/** A server's error may quote what it was sent. */
function secretsOf(env: Environment, settings: Settings | undefined): string[] {
  const named = settings ? secretVariablesOf(settings.config) : [];
  return Object.entries(env)
    .flatMap(([name, value = ""]) => {
      if (isSecretName(name) || named.includes(name)) return value.trim();
      return name.endsWith("_URL") ? secretsInUrl(value) : [];
    })
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH);
}

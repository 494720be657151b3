import { unescape as decode } from "node:querystring";
import type { Settings } from "./settings.js";

export const MASK = "***";

const SECRET_NAME = /KEY|PASSWORD|TOKEN|SECRET|WEBHOOK/i;
// Up to the last @, since a password that was not percent-encoded may hold / and @ itself.
const LOGIN = /^(\s*[a-z][\w+.-]*:\/\/|(?!.*:\/\/))(?![^/:@]*(?::\d+)?\/)(.*)@/is;
const SECRET_PARAMETER = /([?&;\s][\w-]*(?:key|pass|token|secret|sig|auth)[\w-]*=)([^&#\s]+)/gi;

/** An address without its login, and without parameters that look like secrets. */
export function maskedUrl(url: string): string {
  return url.replace(LOGIN, `$1${MASK}@`).replace(SECRET_PARAMETER, `$1${MASK}`);
}

/** The variables that the configuration names as holding a key or a credential. */
export function secretVariablesOf({ llm_config, web_config }: Settings["config"]): string[] {
  const references = Object.values(web_config.credentials)
    .join(" ")
    .matchAll(/\$\{(\w+)\}/g);
  return [llm_config.api_key_env, ...[...references].map(([, name]) => name)].flatMap((name) => name ?? []);
}

export function isSecretName(variable: string): boolean {
  return SECRET_NAME.test(variable);
}

/** The secret parts of an address, as typed and decoded. */
export function secretsInUrl(url: string): string[] {
  const password = LOGIN.exec(url)?.[2]?.replace(/^[^:]*:?/, "");
  const parameters = [...url.matchAll(SECRET_PARAMETER)].map(([, , value]) => value);
  return [password, ...parameters].flatMap((secret) => (secret ? [secret, decode(secret)] : []));
}

import type { Environment } from "../config/environment.js";

// Shorter values, such as a password "postgres", would blank out ordinary words.
const MIN_SECRET_LENGTH = 10;

/** The values of provider keys in the environment, which error messages sometimes echo. */
export function providerSecrets(env: Environment, keyVariable?: string): string[] {
  return Object.entries(env).flatMap(([name, value]) =>
    value && value.length >= MIN_SECRET_LENGTH && (name.endsWith("_API_KEY") || name === keyVariable)
      ? [value]
      : [],
  );
}

export function redact(text: string, secrets: readonly string[]): string {
  return secrets.reduce((redacted, secret) => redacted.replaceAll(secret, "[redacted]"), text);
}

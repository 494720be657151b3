import { z } from "zod";
import type { Environment } from "./environment.js";
import { UsageError } from "./errors.js";
import { text } from "./scalars.js";

const REFERENCE = /\$\{([A-Za-z_]\w*)\}/g;

export function namesVariable(template: string): boolean {
  return template.search(REFERENCE) >= 0;
}

/** A name for the model to see, and where its value comes from. */
export const credentialsSchema = z.record(
  z.string().regex(/^\w+$/),
  text.refine(
    namesVariable,
    "must name an environment variable, such as ${SHOP_PASSWORD}, and not hold the secret",
  ),
  { error: "must hold `name: value` lines, with names of letters, digits and _" },
);

export function resolveCredentials(templates: Readonly<Record<string, string>>, env: Environment) {
  const resolve = (name: string, template: string) =>
    template.replace(REFERENCE, (_reference, variable: string) => {
      const value = env[variable];
      if (value !== undefined) return value;
      throw new UsageError(
        "credential_missing",
        `The credential ${name} needs ${variable}. Set it in the environment or in .env.`,
      );
    });
  return Object.fromEntries(
    Object.entries(templates).map(([name, template]) => [name, resolve(name, template)]),
  );
}

/** What a model sees and types in place of a credential. */
export function placeholderFor(name: string): string {
  return `{{${name}}}`;
}

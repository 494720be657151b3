import type { Environment } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";

/** Fills in each `${VARIABLE}`. `place` names the value in the error. */
export function expandVariables(template: string, env: Environment, place: string): string {
  return template.replace(/\$\{([A-Za-z_]\w*)\}/g, (_reference, variable: string) => {
    const value = env[variable];
    if (value !== undefined) return value;
    throw new UsageError(
      "variable_missing",
      `${place} needs ${variable}. Set it in the environment or in .env.`,
    );
  });
}

/** Keeps secrets that a file spells out away from walk specs: a spec gets a variable's name instead. */
export class SecretVariables {
  readonly #templates = new Map<string, { template: string; place: string }>();

  /** The variable that will hold `template`. One is made up unless the template is just `${VARIABLE}`. */
  nameFor(template: string, place: string, kind: "API_KEY" | "CREDENTIAL"): string {
    const own = /^\$\{([A-Z_][A-Z\d_]*)\}$/.exec(template)?.[1];
    if (own) return own;
    const name = `VOIDWALK_FILE_${this.#templates.size + 1}_${kind}`;
    this.#templates.set(name, { template, place });
    return name;
  }

  /** Where the made-up variables come from. Only this process can run a walk that needs one. */
  get places(): string[] {
    return [...this.#templates.values()].map(({ place }) => place);
  }

  addTo(env: Environment): Environment {
    const values = [...this.#templates].map(([name, { template, place }]) => [
      name,
      expandVariables(template, env, place),
    ]);
    return { ...env, ...Object.fromEntries(values) };
  }
}

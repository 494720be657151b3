import { UsageError } from "../../config/errors.js";
import type { Settings } from "../../config/settings.js";
import { ownModel } from "../../persona/authored/own-model.js";
import type { AuthoredPersona } from "../../persona/authored/read-persona.js";
import type { SecretVariables } from "../../persona/authored/variables.js";
import type { WalkSpec } from "../../trace/walk-spec.js";

/** The flags that were given. Their values are in the settings, and win over a persona's own. */
export interface Overrides {
  model?: string;
  device?: string;
}

/** The part of a spec that follows from who walks. */
export function castAs(
  authored: AuthoredPersona,
  settings: Settings,
  overrides: Overrides,
  secrets: SecretVariables,
) {
  const { llm_config, web_config } = settings.config;
  return {
    site: "web",
    persona: authored.persona,
    model: overrides.model ? llm_config : ownModel(authored, settings, secrets),
    device: overrides.device || authored.device === "either" ? web_config.device : authored.device,
    accessibility: web_config.accessibility ?? true,
    labels: { persona: authored.id },
  } satisfies Partial<WalkSpec>;
}

export function requireModels(specs: readonly WalkSpec[]): void {
  const offline = specs.find(({ model }) => model.model_type === "offline");
  if (!offline) return;
  throw new UsageError(
    "model_needed",
    `${offline.run.command} needs a language model, and ${offline.persona.archetype} would walk with the offline ` +
      "rules, which have no opinion. Pass --model PROVIDER:NAME, such as ollama:llama3.2.",
  );
}

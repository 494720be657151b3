import { z } from "zod";
import { type Config, configSchema } from "../../config/schema.js";
import { type PersonaConfig, personaConfigSchema } from "../../persona/persona-config.js";

/** What a run's walks follow on any worker, whatever that worker's own files say. */
export const termsSchema = z.object({
  config: z
    .object(configSchema.shape)
    .pick({ walkers_config: true, budget_config: true, writes_per_minute: true, status_config: true }),
  personas: personaConfigSchema,
});

export type Terms = z.output<typeof termsSchema>;

export function termsOf(
  { walkers_config, budget_config, writes_per_minute, status_config }: Config,
  personas: PersonaConfig,
): Terms {
  return { config: { walkers_config, budget_config, writes_per_minute, status_config }, personas };
}

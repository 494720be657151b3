import { z } from "zod";
import { readYaml, section } from "../config/read-yaml.js";
import { filledText, wholeNumber } from "../config/scalars.js";

const list = z.array(filledText, { error: "must be a list" }).min(1, "needs at least one entry");

const table = <T extends z.ZodType>(value: T) =>
  z
    .record(z.string(), value, { error: "must hold indented `key: value` lines" })
    .refine((entries) => Object.keys(entries).length > 0, "needs at least one entry");

export const personaConfigSchema = section({
  archetypes: table(filledText),
  countries: table(z.tuple([filledText, filledText], { error: "must be [code, mother language]" })),
  generations: table(
    section({ min: wholeNumber(1, 120), max: wholeNumber(1, 120) }).refine(
      ({ min, max }) => min <= max,
      "has a min above its max",
    ),
  ),
  names: table(table(list)),
  languages_pool: z.array(filledText, { error: "must be a list" }).default([]),
  genders: list,
  moods: list,
  social_tendencies: list,
  attention_spans: list,
}).superRefine(({ countries, names }, context) => {
  for (const country of Object.keys(countries).filter((name) => !names[name])) {
    const message = `has no names. Add names.${country}, with a list for each gender.`;
    context.addIssue({ code: "custom", path: ["countries", country], message });
  }
});

export type PersonaConfig = z.output<typeof personaConfigSchema>;

export function loadPersonaConfig(file: string): PersonaConfig {
  return readYaml(file, personaConfigSchema);
}

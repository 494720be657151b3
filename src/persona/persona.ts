import { z } from "zod";

export const personaSchema = z.object({
  name: z.string(),
  age: z.int().nullable(),
  generation: z.string(),
  gender: z.string(),
  country: z.string(),
  country_code: z.string(),
  mother_language: z.string(),
  second_languages: z.array(z.string()),
  archetype: z.string(),
  archetype_description: z.string(),
  social_tendency: z.string(),
  attention_span: z.string(),
  mood: z.string(),
  /** An authored persona's own description. It replaces the drawn traits in the prompt, and those may be empty. */
  portrait: z.string().optional(),
});

export type Persona = z.output<typeof personaSchema>;

export function languagesOf(persona: Persona): string[] {
  return [persona.mother_language, ...persona.second_languages];
}

import { z } from "zod";
import { readYaml } from "../../config/read-yaml.js";
import type { Persona } from "../persona.js";
import { evaluatorPortrait, visitorPortrait } from "./portrait.js";
import { type Dimension, evaluatorSchema, type PersonaLlm, type Visitor, visitorSchema } from "./shapes.js";

/** A persona that someone wrote down, whichever shape its file has. */
export interface AuthoredPersona {
  id: string;
  file: string;
  persona: Persona;
  device: Visitor["device"];
  dimensions: readonly Dimension[];
  /** May hold a key, so it is never stored or printed. */
  llm: PersonaLlm | undefined;
}

const DEFAULT_DIMENSIONS: readonly Dimension[] = [
  { name: "Ease of use", description: "I could do what I came for without a struggle.", weight: 1 },
  { name: "Clarity", description: "I understood the words and knew where I was.", weight: 1 },
  { name: "Trust", description: "I would rely on this site.", weight: 1 },
];

export function readAuthoredPersona(file: string): AuthoredPersona {
  const keys = Object.keys(readYaml(file, z.looseObject({}, { error: "must hold `key: value` lines" })));
  const isVisitor = keys.includes("id") || keys.includes("role");
  const { scoring_dimensions, ...read } = isVisitor ? readVisitor(file) : readEvaluator(file);
  return { ...read, file, dimensions: scoring_dimensions.length ? scoring_dimensions : DEFAULT_DIMENSIONS };
}

function readVisitor(file: string) {
  const visitor = readYaml(file, visitorSchema);
  const { id, name, age = null, role, device, llm, scoring_dimensions } = visitor;
  const persona = personaOf(id, role, { name, age, portrait: visitorPortrait(visitor) });
  return { id, persona, device, llm, scoring_dimensions };
}

function readEvaluator(file: string) {
  const evaluator = readYaml(file, evaluatorSchema);
  const { name: id, display_name: name = id, description, llm, scoring_dimensions } = evaluator;
  const persona = personaOf(id, description, { name, age: null, portrait: evaluatorPortrait(evaluator) });
  return { id, persona, device: "either" as const, llm, scoring_dimensions };
}

/** The id serves as the archetype, so that the dashboard groups an authored persona's walks. */
function personaOf(id: string, role: string, own: Pick<Persona, "name" | "age" | "portrait">): Persona {
  return {
    generation: "",
    gender: "",
    country: "",
    country_code: "",
    mother_language: "",
    second_languages: [],
    archetype: id,
    archetype_description: role,
    social_tendency: "",
    attention_span: "",
    mood: "curious",
    ...own,
  };
}

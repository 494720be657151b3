import { parse } from "yaml";
import { z } from "zod";
import { readText } from "../../config/read-text.js";
import { readYaml } from "../../config/read-yaml.js";
import type { PersonaConfig } from "../../persona/persona-config.js";
import { mistakesIn } from "./mistakes.js";
import { type StudyFile, studyFileSchema } from "./schema.js";

/** Reads a study file. Every mistake is reported with its file, line and key. */
export function readStudy(file: string, personas: PersonaConfig): StudyFile {
  const checked = studyFileSchema.transform((study, context) => {
    for (const [path, message] of [...blanksIn(file), ...mistakesIn(study, personas)])
      context.addIssue({ code: "custom", path, message });
    return study;
  });
  return readYaml(file, checked);
}

const mapping = z.record(z.string(), z.unknown()).catch({});

const isBlank = (value: unknown) => value === null || value === "";

/** `readYaml` takes an empty value as not set, which would drop a factor or a level without a word. */
function* blanksIn(file: string): Generator<[path: string[], message: string]> {
  const { factors } = mapping.parse(parse(readText(file), { merge: true, logLevel: "error" }));
  for (const [factor, levels] of Object.entries(mapping.parse(factors))) {
    const path = ["factors", factor];
    if (isBlank(levels)) yield [path, "is empty. Give it at least two levels, or remove it"];
    // The item is gone from the document that gives lines, so the error points at its factor.
    if (Array.isArray(levels) && levels.some(isBlank))
      yield [path, `has an empty level, number ${levels.findIndex(isBlank) + 1}. Fill it in, or remove it`];
    for (const [level, value] of Object.entries(mapping.parse(levels)))
      if (isBlank(value)) yield [[...path, level], "is empty. Write {} for a level that sets nothing"];
  }
}

import { parseSetting } from "../../config/environment.js";
import { wholeNumber } from "../../config/scalars.js";
import { loadFolderSettings, loadSettings } from "../../config/settings.js";
import { listAuthoredPersonas } from "../../persona/authored/library.js";
import { languagesOf, type Persona } from "../../persona/persona.js";
import { loadPersonaConfig } from "../../persona/persona-config.js";
import { systemPrompt } from "../../persona/system-prompt.js";
import { newRun, planRandomWalks } from "../../run/plan.js";
import { table } from "../../run/reporters/terminal-text.js";
import { printResult, type ReporterName } from "../output.js";

const DEFAULT_COUNT = 5;

interface PersonasFlags {
  walkers?: string;
  seed?: string;
  prompt?: boolean;
  personasDir?: string;
  personaConfig?: string;
  reporter: ReporterName;
}

export function personas(flags: PersonasFlags): void {
  if ((flags.walkers ?? flags.seed ?? flags.personaConfig) === undefined) listAuthored(flags);
  else previewRandom(flags);
}

function listAuthored(flags: PersonasFlags): void {
  const { env } = loadFolderSettings();
  // Field by field, since a persona's own model may hold a key.
  const listed = listAuthoredPersonas({ env, personasDir: flags.personasDir }).map(
    ({ id, source, file, device, persona }) => ({
      id,
      name: persona.name,
      role: persona.archetype_description,
      device,
      source,
      file,
      ...promptOf(persona, flags),
    }),
  );
  printResult(flags.reporter, { personas: listed }, () => {
    const rows = listed.map(({ id, name, source, device, role }) => [id, name, source, device, role]);
    const overview = table(["Id", "Name", "Source", "Device", "Role"], rows, 50);
    return page(overview, listed, "Preview random personas with: voidwalk personas -n 5");
  });
}

function previewRandom(flags: PersonasFlags): void {
  const count = parseSetting("-n", flags.walkers, wholeNumber(1, 10_000)) ?? DEFAULT_COUNT;
  const { config, personaConfigFile } = loadSettings({
    personaConfig: flags.personaConfig,
    needsModel: false,
  });
  const run = newRun("run", flags.seed);
  const drawn = planRandomWalks(config, loadPersonaConfig(personaConfigFile), run, "", count).map(
    ({ persona }) => ({ ...persona, ...promptOf(persona, flags) }),
  );
  printResult(flags.reporter, { seed: run.seed, personas: drawn }, () => {
    const rows = drawn.map((persona) => [
      persona.name,
      persona.age ?? "",
      persona.country,
      persona.archetype,
      persona.mood,
      languagesOf(persona).join(", "),
    ]);
    const overview = table(["Name", "Age", "Country", "Archetype", "Mood", "Languages"], rows);
    return page(overview, drawn, `The seed is ${run.seed}. Give it to \`run --seed\` to send these walkers.`);
  });
}

function promptOf(persona: Persona, { prompt }: PersonasFlags): { system_prompt?: string } {
  return prompt ? { system_prompt: systemPrompt(persona) } : {};
}

function page(overview: string, people: { name: string; system_prompt?: string }[], hint: string): string {
  const prompts = people.flatMap(({ name, system_prompt }) =>
    system_prompt ? `── ${name}\n${system_prompt}` : [],
  );
  return [overview, ...prompts, hint].join("\n\n");
}

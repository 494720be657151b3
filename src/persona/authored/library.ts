import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Environment, userFolderOf } from "../../config/environment.js";
import { codeOf, messageOf, UsageError } from "../../config/errors.js";
import { packagePath } from "../../config/package.js";
import { suggest } from "../../config/read-yaml.js";
import { type AuthoredPersona, readAuthoredPersona } from "./read-persona.js";

export type PersonaSource = "--personas-dir" | "project" | "user" | "shipped";
export type ListedPersona = AuthoredPersona & { source: PersonaSource };

export interface PersonaSearch {
  env: Environment;
  personasDir?: string;
  /** The project's folder. */
  folder?: string;
}

/** Every authored persona, nearest source first. Of two with the same id, only the nearer is listed. */
export function listAuthoredPersonas(search: PersonaSearch): ListedPersona[] {
  const all = foldersOf(search).flatMap(([source, folder]) =>
    readFolder(folder).map((persona) => ({ ...persona, source })),
  );
  return all.filter((persona) => all.find(({ id }) => id === persona.id) === persona);
}

export function findAuthoredPersona(personas: readonly ListedPersona[], id: string): ListedPersona {
  const found = personas.find((persona) => persona.id === id);
  if (found) return found;
  const ids = personas.map((persona) => persona.id);
  throw new UsageError(
    "persona_unknown",
    `There is no persona "${id}". ${suggest(id, ids)} Your own go in personas/, or in the folder that --personas-dir names.`,
  );
}

function foldersOf({ env, personasDir, folder = process.cwd() }: PersonaSearch): [PersonaSource, string][] {
  const shipped = packagePath("configs/personas");
  const usual: [PersonaSource, string][] = [
    ["project", resolve(folder, "personas")],
    ["project", resolve(folder, "configs/personas")],
    ["user", join(userFolderOf(env), "personas")],
  ];
  const named: typeof usual = personasDir ? [["--personas-dir", resolve(folder, personasDir)]] : [];
  // In a checkout, the project's configs/personas is the shipped folder.
  return [
    ...named,
    ...usual.filter(([, path]) => path !== shipped && existsSync(path)),
    ["shipped", shipped],
  ];
}

function readFolder(folder: string): AuthoredPersona[] {
  const personas = filesIn(folder).map(readAuthoredPersona);
  for (const persona of personas) {
    const first = personas.find(({ id }) => id === persona.id);
    if (first === persona) continue;
    throw new UsageError(
      "persona_duplicate",
      `${first?.file} and ${persona.file} both define the persona "${persona.id}". Rename one of them.`,
    );
  }
  return personas;
}

function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (cause) {
    const reason = codeOf(cause) === "ENOENT" ? "there is no such folder" : messageOf(cause);
    throw new UsageError(
      "personas_unreadable",
      `Cannot read personas from ${folder}: ${reason}. Name a folder of YAML files.`,
      { cause },
    );
  }
}

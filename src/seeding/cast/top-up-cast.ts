import { dirname, resolve } from "node:path";
import { UsageError } from "../../config/errors.js";
import type { Settings } from "../../config/settings.js";
import { findAuthoredPersona, listAuthoredPersonas } from "../../persona/authored/library.js";
import type { Persona } from "../../persona/persona.js";
import { loadPersonaConfig } from "../../persona/persona-config.js";
import { Random } from "../../persona/random.js";
import { toppingUp } from "../../store/seeding/lock.js";
import { readCast } from "../../store/seeding/read.js";
import type { Database } from "../../store/tables.js";
import { connectAuthor } from "../author.js";
import type { Campaign } from "../campaign.js";
import { drawnCharacter, drawnSpeaker, ratesOf, speaking } from "./character.js";
import { inventCharacter } from "./invent.js";
import { AUTHORED, missingSources } from "./sources.js";

export interface TopUp {
  db: Database;
  campaign: Campaign;
  settings: Settings;
  signal: AbortSignal;
  dryRun?: boolean;
}

/** Adds members until the cast has its size, saving each as it comes. Returns the sources of those added. */
export function topUpCast({ db, campaign, settings, signal, dryRun }: TopUp): Promise<string[]> {
  return toppingUp(db, campaign.name, async () => {
    const cast = await readCast(db, campaign.name);
    const sources = missingSources(
      campaign.cast,
      cast.map(({ source }) => source),
    );
    const authored = authoredPersonas(campaign, settings);
    const config = loadPersonaConfig(settings.personaConfigFile);
    const invents = sources.includes("invented");
    if (invents && settings.config.llm_config.model_type === "offline") {
      const remedy = "Pass --model PROVIDER:NAME, or remove cast.invented.";
      throw new UsageError("model_unnamed", `Only a language model can invent members. ${remedy}`);
    }
    if (dryRun) return sources;
    const author = invents ? await connectAuthor(db, campaign, settings, signal) : null;
    const personas = cast.map(({ persona }) => persona);
    const names = new Set(cast.map(({ name }) => name));
    const { languages, topics } = campaign.brief;

    for (const source of sources) {
      signal.throwIfAborted();
      const position = personas.length + 1;
      const seed = `${campaign.seed}/${position}`;
      const random = new Random(seed, "member");
      const language = languages[personas.length % languages.length];
      const written = authored.get(source);
      const outline = written ? speaking(written, language) : drawnSpeaker(config, seed, language);
      const { persona, voice, interests } =
        author && source === "invented"
          ? await inventCharacter(author, campaign, outline, personas)
          : drawnCharacter(outline, topics, random);
      const name = unusedName(persona.name, names);
      const member = { campaign: campaign.name, position, source, name, voice, interests };
      await db
        .insertInto("cast_members")
        .values({ ...member, persona: JSON.stringify(persona), ...ratesOf(persona, random) })
        .execute();
      personas.push(persona);
      names.add(name);
    }
    return sources;
  });
}

function authoredPersonas({ cast, file }: Campaign, { env }: Settings): Map<string, Persona> {
  const ids = Object.keys(cast.authored);
  const personasDir = cast.personas_dir && resolve(dirname(file), cast.personas_dir);
  const listed = ids.length ? listAuthoredPersonas({ env, personasDir }) : [];
  return new Map(ids.map((id) => [AUTHORED + id, findAuthoredPersona(listed, id).persona]));
}

/** The ledger tells members apart by name. */
function unusedName(name: string, taken: ReadonlySet<string>): string {
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name} ${number}`;
  return unused;
}

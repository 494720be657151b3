import type { Persona } from "../../persona/persona.js";
import type { Member } from "../../store/seeding/tables.js";

type Character = Pick<Member, "persona" | "voice" | "interests">;

/** The member as a walker, whose prompt also tells its voice and interests. */
export function personaOf({ persona, voice, interests }: Character): Persona {
  const own = `How you write: ${voice}.\nWhat interests you: ${interests.join("; ")}.`;
  return persona.portrait
    ? { ...persona, portrait: `${persona.portrait}\n${own}` }
    : { ...persona, archetype_description: `${persona.archetype_description}\n${own}` };
}

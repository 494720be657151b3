import { z } from "zod";
import { wholeNumber } from "../../config/scalars.js";
import { plainObject, sentence } from "../../mind/answers.js";
import type { Persona } from "../../persona/persona.js";
import { clip, fence, singleLine } from "../../trace/text.js";
import type { Author } from "../author.js";
import type { Campaign } from "../campaign.js";

const OTHERS_SHOWN = 12;
const line = (length: number) =>
  z
    .string({ error: "must be text" })
    .transform((text) => clip(singleLine(text.toWellFormed()), length))
    .pipe(sentence);

const format = {
  jsonSchema: plainObject({
    character: { type: "string", description: "Two or three sentences in English, starting with You" },
    name: { type: "string", description: "A first name" },
    age: { type: "number", description: "In years" },
    voice: { type: "string", description: "How they write, in a few English words" },
    interests: { type: "array", items: { type: "string" }, description: "Two to four interests, in English" },
  }),
  schema: z.object({
    character: line(600),
    name: line(60),
    age: wholeNumber(18, 110),
    voice: line(200),
    interests: z.array(line(100), { error: "must be a list" }).min(1, "must not be empty"),
  }),
};

/** `outline` fixes the country, languages and temperament. Left to itself, a model invents one person many times. */
export async function inventCharacter(
  author: Author,
  { brief }: Campaign,
  outline: Persona,
  others: readonly Persona[],
) {
  const known = others
    .slice(-OTHERS_SHOWN)
    .map((other) => `${other.name}: ${clip(other.archetype_description, 100)}`);
  const { character, name, age, voice, interests } = await author.ask({
    purpose: "invent_member",
    system:
      "You invent believable, fictional adults. Never portray a real person. Answer with one JSON object.",
    prompt: [
      `Invent a visitor of a website: ${outline.gender}, about ${outline.age}, from ${outline.country}, ${outline.social_tendency} with other people.`,
      brief.about && `The site: ${brief.about}`,
      brief.topics.length > 0 && `People there write about: ${brief.topics.join("; ")}`,
      known.length > 0 && `Make them unlike these:\n${fence(known.join("\n"))}`,
    ]
      .filter(Boolean)
      .join("\n"),
    format,
  });
  const persona = { ...outline, name, age, archetype: "invented", archetype_description: character };
  return { persona, voice, interests: interests.slice(0, 5) };
}

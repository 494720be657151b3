import { detectLanguage, spokenAs } from "../../mind/offline/language.js";
import { phrasebookFor } from "../../mind/offline/phrases/phrasebooks.js";
import { readMessages } from "../../mind/offline/reading.js";
import { Writer } from "../../mind/offline/writer.js";
import { KNOWN_MOODS } from "../../persona/mood.js";
import { languagesOf, type Persona } from "../../persona/persona.js";
import type { Random } from "../../persona/random.js";
import { systemPrompt } from "../../persona/system-prompt.js";
import type { Member } from "../../store/seeding/tables.js";
import type { Author } from "../author.js";
import type { Campaign } from "../campaign.js";
import { personaOf } from "../cast/member.js";
import { type Gates, type Objection, untagged } from "../gates/gates.js";
import { messageFormat, messagePrompt, type Refusal, type Subject } from "./prompt.js";

const MODEL_TRIES = 4;
// Offline tries are free, and a phrasebook repeats itself.
const OFFLINE_TRIES = 200;
const MOTHER_LANGUAGE_WEIGHT = 4;
const INTEREST_WEIGHT = 3;

export interface Desk {
  campaign: Campaign;
  gates: Gates;
  /** Null writes offline. */
  author: Author | null;
}

export interface Assignment {
  member: Pick<Member, "persona" | "voice" | "interests">;
  random: Random;
  /** The message to answer. */
  replyTo?: string;
  /** What the member has written so far. */
  earlier?: readonly string[];
}

/** `draft` holds columns of `drafts`. */
export type Written =
  | { ok: true; draft: { text: string; language: string; topic: string | null; model: string } }
  | { ok: false; objection: Objection };

/** Writes a post or a reply, again and again until it passes the gates, which then remember it. */
export async function writeMessage(
  { campaign, gates, author }: Desk,
  assignment: Assignment,
): Promise<Written> {
  const { member, random, replyTo } = assignment;
  const subject = chooseSubject(campaign, assignment);
  const system = systemPrompt(personaOf(member));
  const purpose = replyTo ? "draft_reply" : "draft";
  let refusal: Refusal | null = null;
  for (let tries = 1; ; tries++) {
    const prompt: string = messagePrompt(campaign, subject, refusal);
    const written = author
      ? { ...subject, ...(await author.ask({ purpose, system, prompt, format: messageFormat })) }
      : writeOffline(member.persona, subject, random);
    const text = untagged(campaign, written.text);
    const objection = gates.check(text);
    if (!objection) {
      gates.remember(text);
      const { language, topic } = written;
      return { ok: true, draft: { text, language, topic, model: author?.label ?? "offline" } };
    }
    if (tries >= (author ? MODEL_TRIES : OFFLINE_TRIES)) return { ok: false, objection };
    refusal = { ...objection, text };
  }
}

function chooseSubject({ brief }: Campaign, { member, random, replyTo, earlier }: Assignment): Subject {
  const { persona, interests } = member;
  const spoken = brief.languages.filter((language) => spokenAs(persona, language));
  const own = languagesOf(persona).filter(Boolean);
  const languages = [spoken, brief.languages, own].find(({ length }) => length > 0) ?? ["English"];
  const heard = replyTo && detectLanguage(replyTo);
  const language =
    languages.find((known) => heard && spokenAs(persona, known) === (spokenAs(persona, heard) ?? heard)) ??
    random.weighted(languages, (known) =>
      spokenAs(persona, known) === persona.mother_language ? MOTHER_LANGUAGE_WEIGHT : 1,
    );
  const topics = brief.topics.length ? brief.topics : interests;
  const topic =
    replyTo || topics.length === 0
      ? null
      : random.weighted(topics, (one) => (interests.includes(one) ? INTEREST_WEIGHT : 1));
  return { language, topic, replyTo, earlier };
}

/** Stock phrases follow no topic, so none is recorded. */
function writeOffline(persona: Persona, { language: wanted, replyTo }: Subject, random: Random) {
  const language = phrasebookFor(wanted) ? wanted : "English";
  const speaker = { ...persona, mother_language: language, second_languages: [] };
  const writer = new Writer(speaker, random.pick(KNOWN_MOODS), random);
  const text = replyTo ? writer.reply(toneOf(speaker, replyTo)) : writer.message();
  return { text, language, topic: null };
}

function toneOf(reader: Persona, text: string) {
  const items = [{ ref: "", kind: "message", text, is_new: false, is_own: false }];
  return readMessages(reader, { url: "", text, items, position: null })[0]?.tone ?? "plain";
}

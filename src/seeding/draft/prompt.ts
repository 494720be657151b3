import { z } from "zod";
import { type AnswerFormat, plainObject, sentence } from "../../mind/answers.js";
import { clip, fence } from "../../trace/text.js";
import type { Campaign } from "../campaign.js";
import type { Objection } from "../gates/gates.js";

const QUOTED_LENGTH = 900;
const EARLIER_SHOWN = 5;

export const messageFormat: AnswerFormat<{ text: string }> = {
  jsonSchema: plainObject({
    text: { type: "string", description: "The message, exactly as you would post it" },
  }),
  schema: z.object({ text: sentence }),
};

export interface Subject {
  language: string;
  topic: string | null;
  replyTo?: string;
  earlier?: readonly string[];
}

export interface Refusal extends Objection {
  text: string;
}

export function messagePrompt(
  { brief, disclosure_tag }: Campaign,
  { language, topic, replyTo, earlier = [] }: Subject,
  refusal: Refusal | null,
): string {
  const quoted = (...texts: string[]) => fence(texts.map((text) => clip(text, QUOTED_LENGTH)).join("\n"));
  const room = brief.max_length - (disclosure_tag ? [...disclosure_tag].length + 1 : 0);
  return [
    brief.about && `The site: ${brief.about}`,
    replyTo
      ? `Write one reply to this message:\n${quoted(replyTo)}`
      : "Write one message to post on the site.",
    topic && `Topic: ${topic}`,
    brief.tone && `Tone: ${brief.tone}`,
    `Write it in ${language}, in your own voice, on one line of ${brief.min_length} to ${room} characters.`,
    "Give no email address, phone number or link.",
    brief.banned_words.length > 0 && `Never use these words: ${brief.banned_words.join(", ")}.`,
    earlier.length > 0 &&
      `You have already written these, so say something else:\n${quoted(...earlier.slice(-EARLIER_SHOWN))}`,
    refusal && `Your last try was refused. ${refusal.reason} It was:\n${quoted(refusal.text)}`,
    refusal?.near && `Take another angle, in other words, than this one:\n${quoted(refusal.near)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

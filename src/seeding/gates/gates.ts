import { MAX_LINES, wrap } from "#sandbox/wrap.js";
import { postable } from "../../sites/void-cast/wrapping.js";
import { singleLine } from "../../trace/text.js";
import type { CampaignFile } from "../campaign-schema.js";
import { folded } from "./shingles.js";
import { SimilarityIndex } from "./similarity-index.js";
import { contactIn, wordPattern } from "./wording.js";

export type Rules = Pick<CampaignFile, "site" | "brief" | "disclosure_tag">;

export interface Objection {
  gate: "length" | "banned word" | "contact" | "similarity";
  /** A sentence for a reviewer or a model. It quotes nothing from the site. */
  reason: string;
  /** The text that it is too like. */
  near?: string;
}

/** The text as a draft keeps it: one line, without the disclosure tag. */
export function untagged({ disclosure_tag }: Pick<Rules, "disclosure_tag">, text: string): string {
  const line = singleLine(text.toWellFormed());
  return disclosure_tag && line.endsWith(disclosure_tag)
    ? line.slice(0, -disclosure_tag.length).trim()
    : line;
}

/** Exactly what the site receives for a draft's text. */
export function asPosted(rules: Pick<Rules, "site" | "disclosure_tag">, text: string): string {
  const tagged = `${untagged(rules, text)} ${rules.disclosure_tag}`.trim();
  return rules.site === "void-cast" ? postable(tagged) : tagged;
}

/** What every message must pass, whoever wrote it. */
export class Gates {
  readonly #index = new SimilarityIndex();
  readonly #banned: { word: string; pattern: RegExp }[];

  /** `known` is what a new text must differ from: earlier drafts and the site's content. */
  constructor(
    private readonly rules: Rules,
    known: Iterable<string> = [],
  ) {
    this.#banned = rules.brief.banned_words.map((word) => ({ word, pattern: wordPattern(word) }));
    for (const text of known) this.remember(text);
  }

  remember(text: string): void {
    this.#index.add(untagged(this.rules, text));
  }

  forget(text: string): void {
    this.#index.remove(untagged(this.rules, text));
  }

  /** Null when the text may be posted. */
  check(text: string): Objection | null {
    const own = untagged(this.rules, text);
    return this.#length(own) ?? this.#wording(folded(own)) ?? this.#similarity(own);
  }

  #length(text: string): Objection | null {
    const { site, brief, disclosure_tag } = this.rules;
    const object = (reason: string) => ({ gate: "length" as const, reason });
    const ownLength = [...text].length;
    if (ownLength < brief.min_length)
      return object(`It has ${ownLength} characters, and needs at least ${brief.min_length}.`);
    const posted = asPosted(this.rules, text);
    const { length } = [...posted];
    const withTag = disclosure_tag ? " with the disclosure tag" : "";
    if (length > brief.max_length)
      return object(`It has ${length} characters${withTag}, and may have ${brief.max_length}.`);
    const lines = site === "void-cast" ? wrap(posted).length : 0;
    return lines > MAX_LINES
      ? object(`It takes ${lines} lines${withTag}, and the site fits ${MAX_LINES}.`)
      : null;
  }

  #wording(plain: string): Objection | null {
    const banned = this.#banned.find(({ pattern }) => pattern.test(plain));
    if (banned) return { gate: "banned word", reason: `It holds the banned word "${banned.word}".` };
    const contact = contactIn(plain);
    return contact ? { gate: "contact", reason: `It holds ${contact}.` } : null;
  }

  #similarity(text: string): Objection | null {
    const match = this.#index.nearest(text);
    if (!match || match.similarity < this.rules.brief.max_similarity) return null;
    const reason = `It is ${Math.round(match.similarity * 100)}% like another message.`;
    return { gate: "similarity", reason, near: match.text };
  }
}

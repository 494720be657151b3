import type { Draft } from "../../store/seeding/tables.js";
import { squeezed } from "../publish/listing.js";

type Known = Pick<Draft, "sent_text" | "reply_to" | "reply_to_id">;
interface Message {
  id: string;
  text: string;
}

/**
 * What a campaign may answer: each message once, and never a seeded reply, so that no chain outgrows one link.
 * Texts are compared as well as ids, since a message sent just before a crash has no known id.
 */
export class ReplyTargets {
  readonly #closed = new Set<string>();
  readonly #seeded = new Set<string>();

  /** `others` are the drafts of other campaigns, which could otherwise answer this one in turn. */
  constructor(own: readonly Known[], others: readonly Known[] = []) {
    for (const { reply_to, reply_to_id } of own)
      if (reply_to_id) this.close({ id: reply_to_id, text: reply_to ?? "" });
    for (const { sent_text, reply_to_id } of [...own, ...others])
      if (sent_text) (reply_to_id ? this.#closed : this.#seeded).add(squeezed(sent_text));
  }

  close({ id, text }: Message): void {
    this.#closed.add(id).add(squeezed(text));
  }

  /** Those that may be answered: visitors' messages, then seeded posts, each in the order given. */
  rank<T extends Message>(messages: readonly T[]): T[] {
    const isSeeded = ({ text }: Message) => Number(this.#seeded.has(squeezed(text)));
    return messages
      .filter(({ id, text }) => !this.#closed.has(id) && !this.#closed.has(squeezed(text)))
      .sort((a, b) => isSeeded(a) - isSeeded(b));
  }
}

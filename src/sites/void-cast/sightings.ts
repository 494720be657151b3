import type { Observation, ObservedItem } from "../../trace/observation.js";
import { clip, singleLine } from "../../trace/text.js";
import type { Trace } from "../../trace/trace.js";
import type { Canvas, CanvasMessage } from "./canvas.js";
import { positionIn } from "./position.js";

export const SHOWN = 8;
const SHOWN_LENGTH = 200;

export interface Sighting {
  ref: string;
  id: string;
  text: string;
  isOwn: boolean;
}

/** The messages one walker has seen. Short refs stand in for ids, which small models miscopy. */
export class Sightings {
  readonly #byId = new Map<string, Sighting>();
  /** The texts in the latest observation. */
  lastRead: string[] = [];

  constructor(private readonly trace: Trace) {}

  observe({ url, count, messages }: Awaited<ReturnType<Canvas["messages"]>>): Observation {
    const items = messages.map((message) => this.note(message, url));
    this.lastRead = items.map(({ text }) => text);
    const more = count > items.length ? [`${count - items.length} more drift further out.`] : [];
    const text = items.length
      ? [...items.map(describe), ...more].join("\n")
      : "No messages here, only empty dark.";
    return { url, text, items, position: positionIn(url) };
  }

  note(message: CanvasMessage, url: string): ObservedItem {
    const known = this.#byId.get(message.id);
    if (!known)
      this.trace.emit({ event: "message_seen", site_message_id: message.id, text: message.text, url });
    const { ref, text, isOwn } = known ?? this.#add(message.id, message.text, false);
    return { ref, kind: "message", text, is_new: !known, is_own: isOwn };
  }

  noteOwn(id: string, text: string): void {
    this.#add(id, text, true);
  }

  isOwn(id: string): boolean {
    return this.#byId.get(id)?.isOwn ?? false;
  }

  /** Messages by others, oldest sighting first. */
  answerable(): Sighting[] {
    return [...this.#byId.values()].filter(({ isOwn }) => !isOwn);
  }

  #add(id: string, text: string, isOwn: boolean): Sighting {
    const sighting = { ref: `m${this.#byId.size + 1}`, id, text, isOwn };
    this.#byId.set(id, sighting);
    return sighting;
  }
}

export function describe({ ref, text, is_new, is_own }: ObservedItem): string {
  const mark = is_own ? " (yours)" : is_new ? " (new)" : "";
  return `${ref}${mark}: ${clip(singleLine(text), SHOWN_LENGTH)}`;
}

import type { ObservedItem } from "./observation.js";
import { clip, singleLine } from "./text.js";

export const quoted = (text: string) => `"${clip(singleLine(text), 200)}"`;

/** Models write e3 as "[e3] button" or "3" too. */
export function bareRef(given: string): string {
  return given.toLowerCase().match(/\be\d+\b/)?.[0] ?? `e${given}`;
}

export function itemAt(given: unknown, items: readonly ObservedItem[]): ObservedItem | undefined {
  if (typeof given !== "string") return undefined;
  const bare = bareRef(given);
  return items.find(({ ref }) => ref === bare);
}

/** A reference means nothing outside its walk, so people read this. Namesakes show the text of their row. */
export function labelOf(item: ObservedItem, items: readonly ObservedItem[]): string {
  const hasNamesake = items.some((one) => one !== item && one.kind === item.kind && one.text === item.text);
  const context = hasNamesake && item.details?.context;
  return `${item.kind} ${quoted(item.text)}${context ? ` in ${quoted(context)}` : ""}`;
}

/** An action's arguments, with the element in place of its reference. */
export function argumentsInWords(args: Record<string, unknown>, items: readonly ObservedItem[]): unknown[] {
  const item = itemAt(args.ref, items);
  return Object.values(item ? { ...args, ref: labelOf(item, items) } : args);
}

import { clip, singleLine } from "../../trace/text.js";

const LIST = new Intl.ListFormat("en-GB", { type: "conjunction" });

export function quote(text: string): string {
  return `“${clip(singleLine(text), 70)}”`;
}

/** Ends a sentence whose closing quotation brings no stop of its own. */
export function stopped(sentence: string): string {
  return sentence.replace(/(?<![.!?…。！？؟।])”$/, "”.");
}

export function listed(parts: readonly string[]): string {
  return LIST.format(parts);
}

export function times(count: number): string {
  return ["once", "twice"][count - 1] ?? `${count} times`;
}

export function counted(count: number, noun: string): string {
  return count === 1 ? `one ${noun}` : `${count} ${noun}s`;
}

/** A tool's name as words. */
export function spelled(action: string): string {
  return action.replaceAll("_", " ");
}

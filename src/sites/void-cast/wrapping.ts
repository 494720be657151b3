import { singleLine } from "../../trace/text.js";

/** The site breaks lines at spaces, and cuts a longer run after this many UTF-16 units. */
const LINE_LENGTH = 30;

/** A full line without a space was cut out of a longer run. The rest were broken at a space. */
export function unwrap(lines: readonly string[]): string {
  return lines
    .map((line) => (line.length === LINE_LENGTH && !/\s/.test(line) ? line : `${line} `))
    .join("")
    .trim();
}

/**
 * Text that arrives whole. A newline would send half the message, so it becomes a space. A cut through an emoji
 * would destroy it, so a space goes in before it, where the line has to break anyway.
 */
export function postable(text: string): string {
  let runLength = 0;
  let result = "";
  for (const { segment } of new Intl.Segmenter().segment(singleLine(text.toWellFormed()))) {
    const used = runLength % LINE_LENGTH;
    if (used > 0 && used + segment.length > LINE_LENGTH && !segment.startsWith(" ")) {
      result += " ";
      runLength = 0;
    }
    result += segment;
    runLength = segment.startsWith(" ") ? segment.length - 1 : runLength + segment.length;
  }
  return result;
}

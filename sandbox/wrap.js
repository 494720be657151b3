// The server imports this file too, so that both sides agree on what is too long.

export const LINE_UNITS = 30;
export const MAX_LINES = 30;

/** Breaks at spaces. A longer run is cut every 30 UTF-16 units, even inside an emoji, as on void-cast. */
export function wrap(text) {
  const lines = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= LINE_UNITS) {
      lines[lines.length - 1] = `${last} ${word}`;
      continue;
    }
    for (let at = 0; at < word.length; at += LINE_UNITS) lines.push(word.slice(at, at + LINE_UNITS));
  }
  return lines;
}

/** Why the text cannot be a message, or null. */
export function objectionTo(text) {
  const { length } = wrap(text);
  if (length === 0) return "The message is empty. Write something first.";
  if (length > MAX_LINES)
    return `The message is too long: ${length} lines, and ${MAX_LINES} fit. Shorten it.`;
  return null;
}

/** Postgres refuses NUL everywhere, and lone surrogates in JSON. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}

export function singleLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Shortens to at most `length` UTF-16 units without splitting a surrogate pair. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** Marks text from pages and other walkers as data, which cannot close its own fence. */
export function fence(text: string): string {
  return `<data>\n${text.replace(/<(?=\s*\/?\s*data)/gi, "‹")}\n</data>`;
}

import { folded } from "./shingles.js";

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]`;
const WORD_PART = String.raw`(?!${UNSPACED})[\p{L}\p{N}\p{M}]`;

/** Finds the word in folded text: whole, or anywhere in a script whose words have no clear edges. */
export function wordPattern(word: string): RegExp {
  const plain = folded(word);
  const literal = plain.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+");
  const before = new RegExp(`^${WORD_PART}`, "u").test(plain) ? `(?<!${WORD_PART})` : "";
  const after = new RegExp(`${WORD_PART}$`, "u").test(plain) ? `(?!${WORD_PART})` : "";
  return new RegExp(before + literal + after, "u");
}

const EMAIL = /[\p{L}\p{N}_]@[\p{L}\p{N}-]+\.\p{L}/u;
const ENDINGS =
  "com|org|net|edu|gov|info|biz|io|co|ai|app|dev|me|ly|gg|tv|xyz|site|online|shop|example|eu|uk|us|ca|au|de|fr|es|it|nl|pl|ru|tr|br|mx|ar|in|cn|jp|kr";
const LINK = new RegExp(
  String.raw`[a-z]://|(?<![a-z])www\.[a-z\d]|[a-z\d]\.(?:${ENDINGS})(?![a-z\d])|[a-z\d]\.[a-z]{2,}/`,
);
const PHONE = /\p{Nd}(?:[ ().\p{Pd}−]{0,2}\p{Nd}){6,}/u;
const DATES_AND_AMOUNTS =
  /(?<![\d+][ .-]?)(?:\d{4}-\d\d-\d\d|\d\d?[.-]\d\d?[.-]\d{4}|(?:19|20)\d\d ?\p{Pd} ?(?:19|20)\d\d|[1-9]\d{0,2}(?:[ .]?000){2,})(?![ .-]?\d)/gu;

/** The kind of contact detail that folded text holds, if any. */
export function contactIn(plain: string): string | null {
  if (EMAIL.test(plain)) return "an email address";
  if (LINK.test(plain)) return "a link";
  return PHONE.test(plain.replace(DATES_AND_AMOUNTS, "#")) ? "a phone number" : null;
}

// One of these characters says about as much as two letters do.
const DENSE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}ー]/u;
const SHINGLE_WEIGHT = 4;

/** Without case, width, invisible characters, and the accents of scripts in which they are often left out. */
export function folded(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{Default_Ignorable_Code_Point}|[\u0300-\u036F\u064B-\u0652]/gu, "")
    .normalize("NFC");
}

/** The text's runs of four letters, or of two Chinese, Japanese or Korean characters. Spacing plays no part. */
export function shinglesOf(text: string): Set<string> {
  const plain = folded(text);
  const characters = [...(plain.replace(/[^\p{L}\p{N}\p{M}]/gu, "") || plain.replace(/\s/g, ""))];
  const weights = characters.map((character) => (DENSE.test(character) ? 2 : 1));
  const shingles = new Set<string>();
  for (let start = 0; start < characters.length; start++) {
    let shingle = "";
    let weight = 0;
    for (let at = start; at < characters.length && weight < SHINGLE_WEIGHT; at++) {
      shingle += characters[at];
      weight += weights[at] ?? 1;
    }
    if (weight >= SHINGLE_WEIGHT || start === 0) shingles.add(shingle);
  }
  return shingles;
}

const isAscii = (character: string) => character < "\u0080";
const isLost = (character = "") => character === "?" || character === "\uFFFD";
const BEYOND_WINDOWS_1252 = /[^\p{ASCII}\u00A0-\u00FF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/u;

/** Undoes the apostrophe with which an export keeps a spreadsheet from running a cell. */
export function unguarded(cell: string): string {
  return cell.replace(/^'(?=\s*[=+\-@＝＋－＠])/, "");
}

/**
 * What a code page did to a cell that differs from its draft: `only` when it explains the whole difference,
 * `also` when the cell was edited as well and cannot be restored.
 */
export function damageIn(cell: string, stored: string, isLegacy: boolean): "none" | "only" | "also" {
  if (isDamagedCopy(cell, stored, isLegacy)) return "only";
  const lostIn = (text: string) => [...text].filter(isLost).length;
  const hasLostMore = lostIn(cell) > lostIn(stored);
  if (hasLostMore && cell.includes("\uFFFD")) return "also";
  if (!BEYOND_WINDOWS_1252.test(stored))
    return isLegacy && /\?\?\?/.test(cell) && hasLostMore ? "also" : "none";
  if (isLegacy) return hasLostMore || ![...cell].every(isAscii) ? "also" : "none";
  return hasLostMore && /\?\?|\?\p{L}/u.test(cell) && !BEYOND_WINDOWS_1252.test(cell) ? "also" : "none";
}

/** Whether `cell` is `stored` with only its non-ASCII characters changed, in the ways that code pages change them. */
function isDamagedCopy(cell: string, stored: string, isLegacy: boolean): boolean {
  const got = [...cell];
  let reached = new Set([0]);
  for (const character of stored) {
    const next = new Set<number>();
    const mayBeRecoded = isLegacy && BEYOND_WINDOWS_1252.test(character);
    for (const at of reached) {
      const here = got[at];
      if (here === undefined) continue;
      if (here === character) next.add(at + 1);
      if (isAscii(character)) continue;
      const isRecoded = isLegacy && !isAscii(here);
      if (isLost(here) || isRecoded || (mayBeRecoded && here === bestFit(character))) next.add(at + 1);
      // An emoji becomes two question marks, and the code pages of East Asia take two bytes.
      const isPair = character.length === 2 ? isLost(here) && isLost(got[at + 1]) : mayBeRecoded && isRecoded;
      if (isPair) next.add(at + 2);
    }
    reached = next;
  }
  return reached.has(got.length);
}

/** Windows writes the nearest plain character where it knows one. */
function bestFit(character: string): string | undefined {
  return { ı: "i", ł: "l", Ł: "L", đ: "d" }[character] ?? character.normalize("NFKD")[0];
}

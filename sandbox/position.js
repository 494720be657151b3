const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const OFFSET = 1_000_000;

/** How far links and explore reach on each axis. Dragging goes further. */
export const REACH = 5_000;

function encode(coordinate) {
  let digits = "";
  let rest = Math.max(0, Math.round(coordinate) + OFFSET);
  do {
    digits = DIGITS[rest % DIGITS.length] + digits;
    rest = Math.floor(rest / DIGITS.length);
  } while (rest > 0);
  return digits;
}

function decode(digits) {
  return [...digits].reduce((sum, digit) => sum * DIGITS.length + DIGITS.indexOf(digit), 0) - OFFSET;
}

export function pathOf({ x, y }) {
  return `/${encode(x)}-${encode(y)}`;
}

/** The view centre a path names, or null for a malformed or far link. */
export function positionOf(path) {
  if (path === "/") return { x: 0, y: 0 };
  const match = /^\/([0-9a-zA-Z]+)-([0-9a-zA-Z]+)$/.exec(path);
  if (!match) return null;
  const [x, y] = match.slice(1).map(decode);
  return Math.abs(x) <= REACH && Math.abs(y) <= REACH ? { x, y } : null;
}

/** A coordinate after drifting. It turns back at the edge of reach, or the canvas would be empty in an hour. */
export function drifted(start, distance) {
  if (Math.abs(start) > REACH) return start + distance;
  const along = Math.abs(start + distance + REACH) % (4 * REACH);
  return REACH - Math.abs(along - 2 * REACH);
}

import type { Point } from "../../browser/input.js";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const OFFSET = 1_000_000;

/** A link beyond this many units never loads, although the view can be dragged further. */
export const LINK_RANGE = 5_000;

export function positionIn(url: string): Point | null {
  const { pathname } = new URL(url);
  if (pathname === "/") return { x: 0, y: 0 };
  const [, x, y] = /^\/([\da-z]+)-([\da-z]+)$/i.exec(pathname) ?? [];
  return x && y ? { x: decode(x), y: decode(y) } : null;
}

export function isLinkable({ x, y }: Point): boolean {
  return Math.max(Math.abs(x), Math.abs(y)) <= LINK_RANGE;
}

/** A link that loads, to the position or to the nearest place within range. */
export function linkTo(siteUrl: string, { x, y }: Point): string {
  const withinRange = (value: number) => Math.max(-LINK_RANGE, Math.min(LINK_RANGE, Math.round(value)));
  return new URL(`/${encode(withinRange(x))}-${encode(withinRange(y))}`, siteUrl).href;
}

function decode(digits: string): number {
  return [...digits].reduce((value, digit) => value * DIGITS.length + DIGITS.indexOf(digit), 0) - OFFSET;
}

function encode(coordinate: number): string {
  let digits = "";
  for (let rest = coordinate + OFFSET; rest > 0; rest = Math.floor(rest / DIGITS.length)) {
    digits = DIGITS.charAt(rest % DIGITS.length) + digits;
  }
  return digits;
}

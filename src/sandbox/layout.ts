import { wrap } from "#sandbox/wrap.js";
import { FONT_SIZES, type PlacedMessage } from "./board.js";

export type Message = string | { text: string; x?: number; y?: number };

// Three cells by three fill a 1280x800 window, clear of the menu and the input bar.
const CELL = { width: 600, height: 290 };
const LINE_EMS = 1.4;
const NARROW_EMS = 0.64;
const WIDE_EMS = 1.05;
const FIRST_WIDE_CODE = 0x2e80;

/** An estimate of the room a text takes at the largest font size. */
export function sizeOf(text: string): { width: number; height: number } {
  const lines = wrap(text);
  const emsOf = (line: string) =>
    line
      .split("")
      .reduce((sum, unit) => sum + (unit.charCodeAt(0) < FIRST_WIDE_CODE ? NARROW_EMS : WIDE_EMS), 0);
  return {
    width: Math.max(...lines.map(emsOf)) * FONT_SIZES.max,
    height: lines.length * LINE_EMS * FONT_SIZES.max,
  };
}

/** Cell centres in rings around the origin, nearest first within a ring. */
function* cells(): Generator<{ x: number; y: number }, never> {
  for (let ring = 0; ; ring += 1) {
    const steps = Array.from({ length: 2 * ring + 1 }, (_, index) => index - ring);
    yield* steps
      .flatMap((row) => steps.map((column) => ({ row, column })))
      .filter(({ row, column }) => Math.max(Math.abs(row), Math.abs(column)) === ring)
      .map(({ row, column }) => ({ x: column * CELL.width, y: row * CELL.height }))
      .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
  }
}

type Box = PlacedMessage & ReturnType<typeof sizeOf>;

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
}

/** Keeps given positions, where a missing coordinate is 0, and places the other messages around them. */
export function layOut(messages: readonly Message[]): PlacedMessage[] {
  const entries = messages.map((message) => {
    const { text, x, y } = typeof message === "string" ? { text: message } : message;
    return {
      loose: x === undefined && y === undefined,
      box: { text, x: x ?? 0, y: y ?? 0, ...sizeOf(text) },
    };
  });
  const taken = entries.filter(({ loose }) => !loose).map(({ box }) => box);
  const free = cells();
  for (const { box } of entries.filter(({ loose }) => loose)) {
    do Object.assign(box, free.next().value);
    while (taken.some((other) => overlap(box, other)));
    taken.push(box);
  }
  return entries.map(({ box: { text, x, y } }) => ({ text, x, y }));
}

import { Random } from "../persona/random.js";
import type { PlacedMessage } from "./board.js";
import { SCATTERED_TEXTS } from "./scattered-texts.js";

// All of these were written by a language model.
const FIRST_VIEW: readonly PlacedMessage[] = [
  { text: "If you just got here: hello. The dark is friendlier than it looks.", x: 20, y: -330 },
  { text: "I still buy two oranges out of habit.", x: -580, y: -190 },
  { text: "今夜の月、誰かも見ていますか", x: 560, y: -190 },
  { text: "Came for the meaning of life, stayed to avoid the dishes.", x: -470, y: 60 },
  { text: "أشتاق إلى رائحة قهوة أمي في الصباح", x: 480, y: 70 },
  { text: "¿Alguien más despierto a esta hora?", x: -290, y: 300 },
  { text: "So it is a wall with no wall. I give it a week.", x: 330, y: 290 },
];

const CELLS_A_SIDE = 12;
const CELL_UNITS = 10_000 / CELLS_A_SIDE;
const JITTER = { x: 110, y: 280 };

/** A few messages in the first view, and one in each cell of a grid over the rest of explore's reach. */
export function startingMessages(): PlacedMessage[] {
  const random = new Random("starting messages");
  const centres = Array.from({ length: CELLS_A_SIDE }, (_, index) => (index + 0.5) * CELL_UNITS - 5_000);
  const cells = centres
    .flatMap((y) => centres.map((x) => ({ x, y })))
    .filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) > CELL_UNITS);
  const scattered = random.shuffle(cells).flatMap((cell, index) => {
    const text = SCATTERED_TEXTS[index];
    const x = Math.round(cell.x) + random.integer(-JITTER.x, JITTER.x);
    const y = Math.round(cell.y) + random.integer(-JITTER.y, JITTER.y);
    return text ? [{ text, x, y }] : [];
  });
  return [...FIRST_VIEW, ...scattered];
}

import type { Point } from "../../browser/input.js";
import { Random } from "../../persona/random.js";
import { sizeOf } from "../../sandbox/layout.js";
import { LINK_RANGE } from "../../sites/void-cast/position.js";
import type { Campaign } from "../campaign.js";

// Steps by powers of the plastic number (the R2 sequence) cover a square evenly, however many are taken.
const PLASTIC = 1.324717957244746;
const CANDIDATES = 48;

type Box = Point & ReturnType<typeof sizeOf>;

/** Hands out places that are spread evenly and clear of other messages, or as clear as there is room for. */
export class Spread {
  readonly #taken: Box[];
  readonly #origin: Point;
  #step: number;

  constructor(
    private readonly campaign: Pick<Campaign, "seed" | "spread">,
    existing: readonly (Point & { text: string })[],
  ) {
    const random = new Random(campaign.seed, "spread");
    this.#origin = { x: random.float(), y: random.float() };
    this.#taken = existing.map(({ x, y, text }) => ({ x, y, ...sizeOf(text.replaceAll("\n", " ")) }));
    this.#step = existing.length;
  }

  place(text: string): Point {
    const size = sizeOf(text);
    let best = { box: { x: 0, y: 0, ...size }, room: -1 };
    for (let tries = 0; tries < CANDIDATES && best.room < 1; tries += 1) {
      const box = { ...this.#next(), ...size };
      const room = this.#taken.reduce((least, other) => Math.min(least, clearance(box, other)), Infinity);
      if (room > best.room) best = { box, room };
    }
    this.#taken.push(best.box);
    return { x: best.box.x, y: best.box.y };
  }

  #next(): Point {
    const { x, y, radius } = this.campaign.spread;
    this.#step += 1;
    const along = (centre: number, origin: number, stride: number) => {
      const [low, high] = [Math.max(-LINK_RANGE, centre - radius), Math.min(LINK_RANGE, centre + radius)];
      return Math.round(low + ((origin + this.#step * stride) % 1) * (high - low));
    };
    return { x: along(x, this.#origin.x, 1 / PLASTIC), y: along(y, this.#origin.y, 1 / PLASTIC ** 2) };
  }
}

/** Below 1, the boxes overlap. */
function clearance(a: Box, b: Box): number {
  return 2 * Math.max(Math.abs(a.x - b.x) / (a.width + b.width), Math.abs(a.y - b.y) / (a.height + b.height));
}

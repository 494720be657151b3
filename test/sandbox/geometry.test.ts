import fc from "fast-check";
import { expect, test } from "vitest";
import { destinations } from "../../sandbox/explore.js";
import { drifted, pathOf, positionOf } from "../../sandbox/position.js";
import { objectionTo, wrap } from "../../sandbox/wrap.js";
import { layOut, sizeOf } from "../../src/sandbox/layout.js";
import { startingMessages } from "../../src/sandbox/starting-messages.js";

const prose = fc.string({
  unit: fc.constantFrom("a", "word", " ", "\n", "世界の果て", "🌙", "ليل"),
  maxLength: 120,
});
const inReach = fc.integer({ min: -5000, max: 5000 });
const HALF_VIEW = { x: 640 / 0.7, y: 400 / 0.7 };

const seenFrom = (centre, messages) =>
  messages.filter(({ x, y }) => Math.abs(x - centre.x) < HALF_VIEW.x && Math.abs(y - centre.y) < HALF_VIEW.y);

function overlapping(messages) {
  const boxes = messages.map((message) => ({ ...message, ...sizeOf(message.text) }));
  return boxes.filter((a) =>
    boxes.some(
      (b) =>
        a !== b &&
        Math.abs(a.x - b.x) * 2 < a.width + b.width &&
        Math.abs(a.y - b.y) * 2 < a.height + b.height,
    ),
  );
}

test("wrapping fills lines of up to 30 units, loses only white space and is stable", () => {
  fc.assert(
    fc.property(prose, (text) => {
      const lines = wrap(text);
      expect(lines.filter((line) => line.length === 0 || line.length > 30)).toEqual([]);
      expect(lines.join("").replaceAll(" ", "")).toBe(text.replace(/\s/g, ""));
      expect(wrap(lines.join("\n"))).toEqual(lines);
    }),
  );
});

test("words move whole, long runs are cut, and 30 lines fit", () => {
  expect(wrap(`${"a".repeat(26)} word`)).toEqual(["a".repeat(26), "word"]);
  expect(wrap("あ".repeat(61)).map((line) => line.length)).toEqual([30, 30, 1]);
  expect(objectionTo("x".repeat(900))).toBeNull();
  expect(objectionTo("x".repeat(901))).toMatch(/too long/);
});

test("a position within reach survives its path", () => {
  expect(pathOf({ x: 0, y: 34 })).toBe("/4c92-4c9A");
  fc.assert(
    fc.property(inReach, inReach, (x, y) => {
      expect(positionOf(pathOf({ x, y }))).toEqual({ x, y });
    }),
  );
});

test("drift is straight within reach and turns back at its edge", () => {
  expect([drifted(100, -30), drifted(4990, 30), drifted(-4990, -30)]).toEqual([70, 4980, -4980]);
  fc.assert(
    fc.property(inReach, fc.integer(), (start, distance) => Math.abs(drifted(start, distance)) <= 5000),
  );
});

test("far and malformed paths name no position", () => {
  for (const path of [pathOf({ x: 5001, y: 0 }), pathOf({ x: 0, y: -5001 }), "/4c92", "/4c92-4c9_", "/-"]) {
    expect(positionOf(path)).toBeNull();
  }
});

test("laid-out messages never overlap, and a given position is kept", () => {
  const texts = fc.array(
    prose.filter((text) => objectionTo(text) === null),
    { maxLength: 20 },
  );
  fc.assert(
    fc.property(texts, (loose) => {
      const fixed = { text: "fixed", x: 10, y: 20 };
      const placed = layOut([...loose, fixed]);
      expect(placed.at(-1)).toEqual(fixed);
      expect(overlapping(placed)).toEqual([]);
    }),
  );
});

test("the first nine short messages are in the first view", () => {
  const placed = layOut(
    Array.from({ length: 30 }, (_, index) => `Message ${index}, long enough to be wrapped`),
  );
  expect(seenFrom({ x: 0, y: 0 }, placed)).toEqual(placed.slice(0, 9));
});

test("the starting messages keep apart, and most jumps land near two to five", () => {
  const messages = startingMessages();
  expect(overlapping(messages)).toEqual([]);
  expect(seenFrom({ x: 0, y: 0 }, messages)).toHaveLength(7);
  const counts = Array.from({ length: 1000 }, destinations(12_345)).map(
    (to) => seenFrom(to, messages).length,
  );
  expect(counts.filter((count) => count >= 2 && count <= 5).length).toBeGreaterThan(750);
});

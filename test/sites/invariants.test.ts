import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { chromiumFlags } from "../../src/browser/launch.js";
import { linkTo, positionIn } from "../../src/sites/void-cast/position.js";
import { postable, unwrap } from "../../src/sites/void-cast/wrapping.js";
import { WritePacer } from "../../src/sites/write-pacer.js";

afterEach(() => vi.useRealTimers());

test("a link leads to its position, or to the nearest one that loads", () => {
  const coordinate = fc.integer({ min: -9000, max: 9000 });
  const within = (value) => Math.max(-5000, Math.min(5000, value));
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      expect(positionIn(linkTo("http://localhost/a-b", { x, y }))).toEqual({ x: within(x), y: within(y) });
    }),
  );
});

test("no cut at 30 units splits a character of a postable text, and only white space changes", () => {
  const unit = fc.constantFrom("a", "海", "🌙", "👩‍👩‍👧", "é", "🇯🇵", "\n");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 80, size: "max" }), (text) => {
      const posted = postable(text);
      expect(posted).not.toContain("\n");
      expect(posted.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      expect((posted.match(/\S{1,30}/g) ?? []).every((piece) => piece.isWellFormed())).toBe(true);
    }),
  );
});

test("lines cut out of a run are joined without a space", () => {
  expect(unwrap(["海".repeat(30), "海海 and", "more"])).toBe(`${"海".repeat(32)} and more`);
});

test("the pacer lets ten writes through in a minute, and pauses longer after each 429", async () => {
  vi.useFakeTimers();
  const pacer = new WritePacer(10);
  for (let write = 0; write < 10; write += 1) await pacer.takeTurn(new AbortController().signal);
  expect(pacer.waitMs()).toBeGreaterThanOrEqual(60_000);
  vi.advanceTimersByTime(62_000);
  expect(pacer.waitMs()).toBe(0);
  const pauses = [null, null, 90].map((retryAfter) => {
    vi.advanceTimersByTime(pacer.waitMs());
    pacer.backOff(retryAfter);
    pacer.backOff(retryAfter);
    return pacer.waitMs();
  });
  expect(pauses).toEqual([5_000, 10_000, 90_000]);
});

test("only root goes without Chromium's sandbox", () => {
  expect(chromiumFlags("chromium", false, true)).toContain("--no-sandbox");
  expect(chromiumFlags("chromium", false, false)).not.toContain("--no-sandbox");
  expect(chromiumFlags("chromium", true, false).join()).not.toContain("headless");
});

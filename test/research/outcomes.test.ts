import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/persona/random.js";
import { archetypeEffect } from "../../src/research/outcomes/archetype-effect.js";
import { countOwnRepeats, shareEchoed } from "../../src/research/outcomes/repetition.js";

test("near-copies are found with or without spaces, and other texts are not", () => {
  expect(countOwnRepeats(["Is anyone out there tonight?", "is anyone  out there, tonight"])).toBe(1);
  expect(
    countOwnRepeats(["今夜は星がとてもきれいですね", "今夜は星がとてもきれいですよ", "誰かいますか"]),
  ).toBe(1);
  expect(countOwnRepeats(["I like the dark.", "I like the people here.", "🙂", "😡"])).toBe(0);
});

test("a walker echoes others, never itself", () => {
  const said = (author, text) => ({ author, text });
  const own = [said("a", "Hello out there"), said("a", "Hello out there")];
  expect(shareEchoed(own)).toBeNull();
  expect(shareEchoed([...own, said("b", "Goodbye")])).toBe(0);
  expect(shareEchoed([...own, said("b", "Goodbye"), said("c", "hello out there!")])).toBe(0.75);
});

test("any text repeats itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => {
      expect(countOwnRepeats([text, text])).toBe(1);
      expect(shareEchoed(["a", "b"].map((author) => ({ author, text })))).toBe(1);
    }),
    { seed: 1 },
  );
});

const persona = (archetype, writes, moves) => ({
  archetype,
  walks: [[...Array(writes).fill("write"), ...Array(moves).fill("move")]],
});

test("the archetype effect is the share of variance between archetypes", () => {
  // Shares of 0.1, 0.3 and 0.7, 0.9: squares sum to 0.36 between and 0.4 in all. Two of six splits do as well.
  const four = [persona("a", 1, 9), persona("a", 3, 7), persona("b", 7, 3), persona("b", 9, 1)];
  const effect = archetypeEffect([...four, persona("c", 0, 0)], "1");
  expect(effect).toMatchObject({ personas: 4, archetypes: 2, explained: expect.closeTo(0.9, 10) });
  expect(effect.by_chance).toBeCloseTo(1 / 3, 1);
  expect(effect.p).toBeCloseTo(1 / 3, 1);
  expect(archetypeEffect(four, "1")).toEqual(effect);
});

test("archetypes that act alike score near 0, and those that differ near 1", () => {
  const random = new Random("conduct");
  const cast = (lead) =>
    Array.from({ length: 40 }, (_, index) =>
      persona(`type ${index % 2}`, random.integer(1, 4) + lead * (index % 2), random.integer(3, 4)),
    );
  expect(Math.abs(archetypeEffect(cast(0), "1").beyond_chance)).toBeLessThan(0.1);
  const apart = archetypeEffect(cast(30), "1");
  expect(apart.beyond_chance).toBeGreaterThan(0.8);
  expect(apart.p).toBe(0.001);
});

test("archetypes are not compared without replicates or variety", () => {
  expect(archetypeEffect([persona("a", 1, 2), persona("b", 2, 1)], "1")).toBeNull();
  expect(archetypeEffect([persona("a", 1, 2), persona("a", 2, 1)], "1")).toBeNull();
  expect(archetypeEffect([persona("a", 1, 2), persona("a", 1, 2), persona("b", 2, 4)], "1")).toBeNull();
});

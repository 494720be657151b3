import fc from "fast-check";
import { expect, test } from "vitest";
import { campaignSchema } from "../../src/seeding/campaign-schema.js";
import { missingSources } from "../../src/seeding/cast/sources.js";
import { asPosted, Gates } from "../../src/seeding/gates/gates.js";
import { shinglesOf } from "../../src/seeding/gates/shingles.js";
import { SimilarityIndex } from "../../src/seeding/gates/similarity-index.js";

const rules = (own = {}) => campaignSchema.parse({ name: "gates", ...own });

test.each([
  [
    "The rain on my window sounds like applause.",
    "the RAIN on my wíndow sounds like applause tonight!",
    "My window is dry.",
  ],
  [
    "今日は雨が降っていて、窓の外がとても静かです。",
    "今日は雨が降っていて窓の外がとても静かですね",
    "今日は晴れていて、海まで歩きました。",
  ],
  [
    "今天晚上的月亮很圆，我想起了故乡的朋友。",
    "今天晚上月亮很圆，我想起了故乡的朋友们",
    "今天早上我在公园里看见一只小猫。",
  ],
])("finds a near copy of %s, and lets another text by", (known, near, other) => {
  const gates = new Gates(rules(), [known]);
  expect(gates.check(near)).toMatchObject({ gate: "similarity", near: known });
  expect(gates.check(other)).toBeNull();
  gates.forget(known);
  expect(gates.check(near)).toBeNull();
});

test("the index finds what a search of every pair finds", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab 雨月É"), minLength: 1, maxLength: 14 });
  const jaccard = (a, b) => [...a].filter((one) => b.has(one)).length / new Set([...a, ...b]).size || 0;
  const agrees = (texts, asked) => {
    const index = new SimilarityIndex();
    for (const one of texts) index.add(one);
    const best = Math.max(0, ...texts.map((one) => jaccard(shinglesOf(one), shinglesOf(asked))));
    expect(index.nearest(asked)?.similarity ?? 0).toBe(best);
  };
  fc.assert(fc.property(fc.array(text), text, agrees), { seed: 6 });
});

test("the tag counts toward length and not toward similarity", () => {
  const tag = "[written by a simulated visitor]";
  const campaign = rules({ disclosure_tag: tag, brief: { max_length: 50 } });
  const gates = new Gates(campaign, [`Good night, moon ${tag}`]);
  expect(gates.check("Hello from Oslo")).toBeNull();
  expect(gates.check("Good night, moon")?.gate).toBe("similarity");
  expect(gates.check("Hello from Oslo again")?.gate).toBe("length");
  expect(asPosted(campaign, `Hello\nthere ${tag}`)).toBe(`Hello there ${tag}`);
});

test("void-cast's 30 lines must hold the tag too", () => {
  const [full, brief] = ["雨".repeat(900), { max_length: 2000 }];
  expect(new Gates(rules({ brief })).check(full)).toBeNull();
  expect(new Gates(rules({ brief, disclosure_tag: "#ai" })).check(full)?.reason).toContain("31 lines");
});

test.each([
  ["Write to mia@example.org today", "contact"],
  ["詳しくはexample.comを見てください", "contact"],
  ["See https://example.test for more", "contact"],
  ["Call +1 (555) 010-0199 tonight", "contact"],
  ["電話は０９０－１２３４－５６７８です", "contact"],
  ["All about CRÝPTO today", "banned word"],
  ["I still write c++ at night", "banned word"],
  ["これは広告ではありません。", "banned word"],
  ["Cryptography is lovely", undefined],
  ["Since 2019-03-04 I have counted 1 000 000 stars", undefined],
  ["The years 1999-2004 were kind... in the end", undefined],
])("%s: %s", (text, gate) => {
  expect(new Gates(rules({ brief: { banned_words: ["crypto", "C++", "広告"] } })).check(text)?.gate).toBe(
    gate,
  );
});

test("a cast follows its weights, in one step or two", () => {
  const cast = (size) => rules({ cast: { size, random: 2, invented: 1, authored: { a: 1, b: 0 } } }).cast;
  const all = missingSources(cast(8), []);
  expect(all.toSorted().join()).toBe("authored:a,authored:a,invented,invented,random,random,random,random");
  expect(missingSources(cast(8), missingSources(cast(3), []))).toEqual(all.slice(3));
});

test.each([
  [{ site: "web", url: "localhost:3000" }, "compose"],
  [{ schedule: { duration: "7" } }, "schedule.duration"],
  [{ schedule: { start: "2027-02-30" } }, "schedule.start"],
  [{ schedule: { active_hours: "25-3" } }, "schedule.active_hours"],
  [{ schedule: { time_zone: "Mars/Base" } }, "schedule.time_zone"],
  [{ disclosure_tag: "[a long tag]", brief: { max_length: 15 } }, "brief.max_length"],
])("refuses %j", (own, key) => {
  const { error } = campaignSchema.safeParse({ name: "x", ...own });
  expect(error.issues.map(({ path }) => path.join("."))).toEqual([key]);
});

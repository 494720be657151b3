import fc from "fast-check";
import { expect, test } from "vitest";
import { summaryFormat } from "../../src/mind/answers.js";
import { jsonObjectsIn, parseReply } from "../../src/mind/model/parse-reply.js";

const awkward = fc.string({
  unit: fc.constantFrom("{", "}", '"', "\\", "\n", "```", "<think>", "</think>", ":", ",", " ", "a", "🌙"),
});
const json = fc
  .dictionary(awkward, fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 })), { maxKeys: 4 })
  .chain((object) => fc.constantFrom(JSON.stringify(object), JSON.stringify(object, null, 2)));
const prose = fc.string({
  unit: fc.constantFrom("Sure", " ", "\n", "{x}", "}", '"', "```json\n", "```", "["),
});

test("finds an object whatever its strings hold and whatever prose surrounds it", () => {
  fc.assert(
    fc.property(prose, json, prose, (before, text, after) => {
      expect(jsonObjectsIn(before + text + after)).toEqual([JSON.parse(text)]);
    }),
  );
});

test("never takes a draft from the model's thinking", () => {
  fc.assert(
    fc.property(fc.constantFrom("<think>", ""), prose, json, (opening, thought, text) => {
      const reply = `${opening}${thought}{"summary": "draft"}</think>${text}`;
      expect(jsonObjectsIn(reply)).toEqual([JSON.parse(text)]);
    }),
  );
});

test("never takes part of an answer for the whole", () => {
  fc.assert(
    fc.property(awkward, fc.nat(), (summary, cut) => {
      const text = JSON.stringify({ summary });
      expect(parseReply(text.slice(0, cut % text.length), summaryFormat.schema).ok).toBe(false);
    }),
  );
});

test("gives a verdict on any text", () => {
  fc.assert(
    fc.property(fc.oneof(awkward, fc.string({ unit: "binary" })), (text) => {
      expect(parseReply(text, summaryFormat.schema)).toEqual({
        ok: false,
        problem: expect.stringMatching(/\S/),
      });
    }),
  );
});

test.each([
  ['{"summary": "<sentences>"} So: {"summary": "Mine"} {"note": 1}', { value: { summary: "Mine" } }],
  ['[{"summary": "Mine"}]', { value: { summary: "Mine" } }],
  ['{"summary": "one\ntwo"}', { value: { summary: "one\ntwo" } }],
  ['<think>Perhaps {"summary": "draft"}', { problem: "it held no valid JSON object" }],
  ['{"summary": " "}', { problem: '"summary" must not be empty' }],
])("reads %j", (reply, verdict) => {
  expect(parseReply(reply, summaryFormat.schema)).toMatchObject(verdict);
});

test("gives up on a model stuck repeating itself", () => {
  expect(jsonObjectsIn('{"a":'.repeat(20_000))).toEqual([]);
});

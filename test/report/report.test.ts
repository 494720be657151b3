import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { toCsv } from "../../src/report/csv.js";
import { markdownText } from "../../src/report/markdown-text.js";
import { fitted, printable } from "../../src/run/reporters/terminal-text.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { aSpec, scriptedMind, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

test("a session exports as seven CSVs, Markdown or JSON", async () => {
  const { cli, migrated } = await workspace();
  const text = '=HYPERLINK("x") 海, <script>|';
  const select = async () => ({ reason: "Because.", action: "send_feedback", args: { text } });
  const events = await walked({ spec: aSpec({ limits: { actions: 2 } }), mind: scriptedMind({ select }) });
  await saveWalk(await migrated(), events);
  const id = events[0].session_id.slice(0, 8);
  const [zip, markdown, json] = await Promise.all(
    [[], ["--format", "md", "--out", "-"], ["--out", "out/walk.json"]].map((flags) =>
      cli(["report", id, ...flags]),
    ),
  );

  const files = unzipSync(readFileSync(zip.stdout.trim()));
  const sheet = (name) => parse(Buffer.from(files[`${name}.csv`]), { bom: true, columns: true });
  const names = ["overview", "actions", "messages", "mood timeline", "invites", "feedback", "tool usage"];
  expect(Object.keys(files)).toEqual(names.map((name) => `${name}.csv`));
  expect([...files["invites.csv"].slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(sheet("feedback")[0].feedback_text).toBe(`'${text}`);
  expect(sheet("mood timeline").map((row) => [row.mood_shifted, row.valence])).toEqual([
    ["true", "-0.25"],
    ["false", "-0.25"],
  ]);
  expect(sheet("tool usage")).toMatchObject([
    { tool_name: "send_feedback", times_used: "2", success_rate_pct: "100" },
  ]);
  expect(markdown.stdout).toContain("海, \\<script\\>\\|");
  expect(JSON.parse(readFileSync(json.stdout.trim(), "utf8")).feedback[0].feedback_text).toBe(text);
});

test("any text survives a CSV cell and cannot start a formula", () => {
  const unit = fc.constantFrom("=", "+", "-", "@", "\t", "\r", "\n", " ", '"', ",", ";", "海", "1");
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (text) => {
      const [{ cell }] = parse(toCsv({ columns: ["cell"], rows: [{ cell: text }] }), {
        bom: true,
        columns: true,
      });
      expect([text, `'${text}`]).toContain(cell);
      expect(cell).not.toMatch(/^\s*[=+\-@]/);
    }),
  );
});

test("text cannot become Markdown or a terminal command", () => {
  expect(markdownText("- [a](http://x) ![b]\n# <i>")).toBe("\\- \\[a\\](http\\://x) !\\[b\\] \\# \\<i\\>");
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => {
      expect(printable(`\x1b]0;${text}\x07\x9b\u202E`).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202E]/u);
    }),
  );
  expect(fitted("海海海海海", 6)).toBe("海海…");
});

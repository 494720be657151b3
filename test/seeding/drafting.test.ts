import { once } from "node:events";
import { createServer } from "node:http";
import { stringify } from "csv-stringify/sync";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { draftList, seedingFigures } from "../../dashboard/server/queries/seeding.js";
import { llmConfigSchema } from "../../src/config/model-spec.js";
import { packagePath } from "../../src/config/package.js";
import { startSandbox } from "../../src/sandbox/server.js";
import { openCampaign } from "../../src/seeding/campaign.js";
import { topUpCast } from "../../src/seeding/cast/top-up-cast.js";
import { topUpDrafts } from "../../src/seeding/draft/top-up-drafts.js";
import { saveDecisions } from "../../src/seeding/review/decisions.js";
import { decisionsIn } from "../../src/seeding/review/import-sheet.js";
import { draftsCsv } from "../../src/seeding/review/sheet.js";
import { siteContent } from "../../src/seeding/site-content.js";
import { campaignStatus } from "../../src/seeding/status.js";
import { pruneSessions } from "../../src/store/prune.js";
import { readCast, readDrafts, readSpending } from "../../src/store/seeding/read.js";
import { inTurn } from "../support/stand-in/connected.js";
import { standInFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const cleanUps = [];
let space;
let db;

beforeAll(async () => {
  space = await workspace({ cleanUp: (step) => cleanUps.unshift(step) });
  db = await space.migrated();
});

afterAll(async () => {
  for (const step of cleanUps) await step();
});

async function opened(definition, standIn = undefined) {
  const file = space.write(`${definition.name}.yaml`, definition);
  const settings = space.settings();
  if (standIn) {
    settings.config.llm_config = llmConfigSchema.parse(standIn.llmConfig);
    settings.env = standIn.env;
  }
  const topUp = {
    db,
    campaign: await openCampaign(db, file),
    settings,
    signal: new AbortController().signal,
  };
  return {
    file,
    campaign: topUp.campaign,
    cast: (dryRun = false) => topUpCast({ ...topUp, dryRun }),
    draft: (dryRun = false) => topUpDrafts({ ...topUp, dryRun }, () => {}),
    members: () => readCast(db, definition.name),
    drafts: () => readDrafts(db, definition.name),
  };
}

test.each(["English", "Japanese"])("writes 200 distinct offline drafts in %s alone", async (language) => {
  const one = await opened({
    name: language,
    cast: { size: 20 },
    brief: { drafts_per_member: 10, languages: [language] },
  });
  await one.cast();
  expect(await one.draft()).toEqual({ missing: 200, written: 200, short: [] });
  expect(new Set((await one.drafts()).map(({ text }) => text)).size).toBe(200);
  const { variety } = await campaignStatus(db, language);
  expect(variety).toMatchObject({ topics: [], models: [{ key: "offline", count: 200 }] });
  expect(variety.mean_nearest_similarity).toBeLessThan(0.6);
});

test("topping up keeps members and drafts, and replaces what was rejected", async () => {
  const sized = (size) =>
    opened({
      name: "grow",
      cast: { size, random: 1, authored: { "cautious-retiree": 1 } },
      brief: { drafts_per_member: 2 },
    });
  const small = await sized(2);
  await small.cast();
  await small.draft();
  const [members, [first]] = [await small.members(), await small.drafts()];
  await saveDecisions(db, [{ draft: first, state: "rejected", text: first.text }]);

  const large = await sized(4);
  expect(await large.cast(true)).toHaveLength(2);
  expect(await large.members()).toEqual(members);
  await large.cast();
  expect((await large.members()).slice(0, 2)).toEqual(members);
  expect((await large.members())[3]).toMatchObject({
    name: "Walter 2",
    voice: "polite, wary and a little dry",
  });
  expect(await large.draft(true)).toMatchObject({ missing: 5, written: 0 });
  expect((await large.draft()).written).toBe(5);
  expect((await large.draft()).missing).toBe(0);
});

test("a model invents a member, retries with the near match, and stops at the budget", async () => {
  const onSite = "The harbour lights came on one by one tonight.";
  const sandbox = await startSandbox({ messages: [onSite] });
  onTestFinished(sandbox.close);
  const reply = inTurn(
    { character: "You mend nets.", name: "Ines", age: 61, voice: "terse", interests: ["tides"] },
    { text: "The harbour lights came on one by one." },
    { text: "Write to ines@example.org about nets." },
    { text: "My hands smell of rope\nand salt." },
  );
  const standIn = await standInFor("openai", { reply });
  const definition = { name: "model", url: sandbox.url, cast: { size: 1, invented: 1 } };
  await expect((await opened(definition)).cast()).rejects.toThrow("Only a language model");
  const one = await opened({ ...definition, brief: { drafts_per_member: 1, topics: ["the sea"] } }, standIn);
  await one.cast();
  await one.draft();
  expect(await one.drafts()).toMatchObject([
    { text: "My hands smell of rope and salt.", topic: "the sea", state: "draft" },
  ]);
  const [, second, third] = standIn.requests.slice(-3).map((request) => JSON.stringify(request));
  expect(second).toContain(onSite);
  expect(second).toContain("How you write: terse");
  expect(third).toContain("It holds an email address");

  const { tokens } = (await campaignStatus(db, "model")).cost;
  expect(await space.sql("select from campaign_calls")).toHaveLength(4);
  const spent = await opened({ ...definition, budget: { token_limit: tokens } }, standIn);
  await expect(spent.draft()).rejects.toThrow("Raise budget.token_limit");
});

test("reads a page's passages under our own name, and says when it cannot", async () => {
  const server = createServer((request, response) => {
    response.writeHead(request.url === "/" ? 200 : 404, { "Content-Type": "text/html; charset=iso-8859-1" });
    const agent = request.headers["user-agent"];
    response.end(
      Buffer.from(`<script>no</script><ul><li>Un <b>café</b></li><li>${agent}</li></ul>`, "latin1"),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}/`;
  expect(await siteContent({ site: "web", url })).toEqual(["Un café", expect.stringMatching(/^voidwalk\//)]);
  await expect(siteContent({ site: "void-cast", url })).rejects.toThrow("answered 404");
});

const TEXTS = [
  "=1+1 is all I know, really",
  "Un café; très “noir”",
  "今日は静かな夜ですね 🌙",
  "Işık hâlâ yanıyor mu",
];
const SHEET_DRAFTS = TEXTS.map((text, at) => ({ draft_id: at + 1, text, state: "draft" }));

async function importing(content, drafts = SHEET_DRAFTS) {
  const { campaign } = await opened({ name: "sheet" });
  const { decisions } = await decisionsIn(space.write("sheet.csv", content), campaign, drafts);
  return decisions.map(({ state, text }) => [state, text]);
}

const approving = (texts, delimiter) =>
  stringify(
    [["Text", "ID", " State"], [], ...texts.map((text, at) => [text, at + 1, "Approved"]), ["", "", ""]],
    { delimiter },
  );

test.each([
  ["our own export", draftsCsv(SHEET_DRAFTS, []).replaceAll('"draft"', "approved")],
  ["semicolons under a title", `sep=;\nMy "drafts;;\n${approving(TEXTS, ";")}`],
  ["UTF-16 with tabs", Buffer.from(`\uFEFF${approving(TEXTS, "\t")}`, "utf16le")],
  [
    "Windows-1252",
    Buffer.from(
      approving([TEXTS[0], "Un café; très \x93noir\x94", "?????????? ??", "Isik hâlâ yaniyor mu"], ","),
      "latin1",
    ),
  ],
])("imports %s without taking anything for an edit", async (_name, content) => {
  expect(await importing(content)).toEqual(TEXTS.map((text) => ["approved", text]));
});

test("an import names every row at fault", async () => {
  const drafts = [...SHEET_DRAFTS, { draft_id: 5, text: "Long since posted", state: "published" }];
  const rows = [
    "1,maybe,x",
    "",
    "2,yes,Visit example.com now",
    "3,yes,???? ?? new",
    "5,,Changed my mind",
    "9,yes,x",
    "4,yes,a,b",
    "2,no,",
  ];
  const error = await importing(["id,state,text", ...rows].join("\n"), drafts).catch((thrown) => thrown);
  expect(error.message.split("\n").slice(1)).toEqual(
    [
      /^Row 2: The state/,
      /^Row 4: .*a link/,
      /^Row 5: .*lost characters/,
      /^Row 6: .*published/,
      /^Row 7: .*not the id/,
      /^Row 8: .*header/,
      /^Row 9: .*row 4/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(
    await importing("id,state,text\n5,approved,Long since posted\n1,,'-40 degrees outside", drafts),
  ).toEqual([["draft", "-40 degrees outside"]]);
  await expect(importing("id,state,text\n1,,The same new words\n2,,The same new words")).rejects.toThrow(
    /Row 3: .*100%/,
  );
});

test("reviews in the terminal, and keeps the ledger through retention", async () => {
  const one = await opened({ name: "terminal", cast: { size: 1 }, brief: { drafts_per_member: 4 } });
  await one.cast();
  await one.draft();
  const before = await one.drafts();
  const input = "a\nwhat\ne\nRing 555 010 0199 now\nWords of my very own.\nr\n";
  const reviewed = await space.cli(["seeding", "review", one.file], { input });
  expect(reviewed.stderr).toContain("It holds a phone number.");
  expect(reviewed.stdout).toBe("2 approved, 1 rejected, 1 edited. Waiting for review: 1.\n");
  const stale = [before[3], before[0]].map((draft) => ({ draft, state: "rejected", text: draft.text }));
  await expect(saveDecisions(db, stale)).rejects.toThrow("meanwhile");
  expect(await one.drafts()).toMatchObject([
    { state: "approved" },
    { state: "approved", text: "Words of my very own.", original_text: before[1].text },
    { state: "rejected" },
    { state: "draft" },
  ]);

  const id = before[0].draft_id;
  await space.sql(`
    insert into sessions (session_id, start_time, model, input_tokens, output_tokens, cost_usd, spec)
      values (gen_random_uuid(), '2020-01-01Z', 'groq:m', 70, 7, 0.25, '{"labels": {"campaign": "terminal"}}');
    insert into actions (session_id, timestamp, name) select session_id, now(), 'send_message' from sessions;
    update drafts set state = 'published' where draft_id = ${id};
    insert into ledger (campaign, draft_id, posted_at, url, site_message_id, text, persona, model, session_id)
      select 'terminal', ${id}, '2020-01-01Z', 'http://127.0.0.1/a-b', '77', '=hi', 'Mia', 'offline', session_id from sessions`);
  expect(await pruneSessions(db, 0)).toBe(1);
  expect(await readSpending(db, "terminal")).toEqual({ tokens: 77, cost_usd: 0.25, unpriced_tokens: 0 });
  const { stdout } = await space.cli(["seeding", "ledger", one.file]);
  expect(stdout).toContain(`2020-01-01T00:00:00.000Z,"http://127.0.0.1/a-b","77","Mia","offline","'=hi"`);
  await expect(opened({ name: "terminal", url: "localhost:3000" })).rejects.toThrow(
    "has posted to the sandbox",
  );

  const request = { filters: {}, parameters: { campaign: "terminal", state: "published" } };
  expect((await seedingFigures(db, request)).status.states).toMatchObject({ published: 1, approved: 1 });
  expect(await draftList(db, request)).toMatchObject({
    total: 1,
    rows: [{ text: "=hi", site_message_id: "77" }],
  });
});

test("the example drafts offline, waits for review, and takes a spreadsheet's answers", async () => {
  const file = packagePath("configs/campaigns/example.yaml");
  const started = await space.cli(["seeding", "run", file]);
  expect(started.stdout).toContain("Waiting for review: 12.");
  expect(started.stderr).toContain("they follow no topic");
  const { stdout: sheet } = await space.cli(["seeding", "review", file, "--export", "-"]);
  const edited = space.write("drafts.csv", sheet.replace('"draft"', "no").replaceAll('"draft"', "yes"));
  await space.cli(["seeding", "review", file, "--import", edited]);
  expect((await campaignStatus(db, "example")).states).toMatchObject({
    approved: 11,
    rejected: 1,
    published: 0,
  });
});

import { appendFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packagePath } from "../../src/config/package.js";
import { dropTables, migrate } from "../../src/store/migrate.js";
import { pruneSessions } from "../../src/store/prune.js";
import { findSession, readSession } from "../../src/store/read-session.js";
import { recoverJournals } from "../../src/store/recover.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { Journal } from "../../src/trace/journal.js";
import { aSpec, paperSite, scriptedMind, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const aWalk = (actions = 1, own = {}) =>
  walked({ spec: aSpec({ limits: { actions }, ...own }), mind: scriptedMind() });

test("rival migrations apply each file once, and every time has a zone", async () => {
  const { store, sql } = await workspace();
  const applied = await Promise.all([1, 2, 3].map(() => migrate(store.db)));
  expect(applied.flat()).toEqual(readdirSync(packagePath("sql")).sort());
  expect(
    await sql(
      "select from information_schema.columns where table_schema = 'public' and data_type = 'timestamp without time zone'",
    ),
  ).toEqual([]);
  await dropTables(store.db);
  expect(await sql("select tablename from pg_tables where schemaname = 'public'")).toEqual([]);
});

test("someone else's sessions table is neither changed nor dropped", async () => {
  const { store, sql } = await workspace();
  await sql("create table sessions (cookie text)");
  await expect(migrate(store.db)).rejects.toThrow(/"sessions" that is not voidwalk's/);
  await expect(dropTables(store.db)).rejects.toThrow(/nothing was changed/);
  expect(await sql("select tablename from pg_tables where schemaname = 'public'")).toEqual([
    { tablename: "sessions" },
  ]);
});

test("a walk is stored whole, in one transaction, once", async () => {
  const { migrated, sql } = await workspace();
  const [db, events] = [await migrated(), await aWalk(300)];
  expect((await Promise.all([saveWalk(db, events), saveWalk(db, events)])).sort()).toEqual([false, true]);
  const record = await readSession(db, events[0].session_id.slice(0, 6));
  expect(record.actions).toHaveLength(300 * 4 + 6);
  expect(record.feedback).toHaveLength(300);
  expect(record.session).toMatchObject({
    model: "offline",
    model_name: "offline",
    total_actions: 300,
    mood: "wistful",
    cost_usd: 0,
  });
  expect(record.actions[5]).toMatchObject({
    node: "select_action",
    llm_reason: "I have views.",
    llm_prompt: expect.any(String),
  });
  const writers = await sql(
    "select xmin::text from sessions union select xmin::text from actions union select xmin::text from feedback",
  );
  expect(writers).toHaveLength(1);
});

test("no text can sink a batch", async () => {
  const db = await (await workspace()).migrated();
  const unit = fc.constantFrom("\0", "\uD83D", "\uDE00", "\\u0000", "'", '"', "{", ",", "\\", "a");
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, minLength: 1 }), async (text) => {
      const mind = scriptedMind({
        select: async () => ({ reason: text, action: "send_feedback", args: { text } }),
      });
      const events = await walked({
        spec: aSpec({ limits: { actions: 1 } }),
        site: paperSite({ text }),
        mind,
      });
      await saveWalk(db, events);
      const { feedback } = await readSession(db, events[0].session_id);
      expect(feedback[0].feedback_text).toBe(text.toWellFormed().replaceAll("\0", "\uFFFD"));
    }),
    { numRuns: 25 },
  );
});

test("an ambiguous or unknown prefix is explained", async () => {
  const db = await (await workspace()).migrated();
  for (const digit of "12")
    await saveWalk(db, await aWalk(1, { session_id: `abc${digit}0000-0000-4000-8000-000000000000` }));
  await expect(findSession(db, "ABC")).rejects.toThrow(/Several sessions.*abc2.*abc1/s);
  await expect(findSession(db, "%")).rejects.toThrow(/No session begins with "%". The latest are/);
  expect((await findSession(db, "abc10000-00")).session_id).toMatch(/^abc1/);
});

test("pruning takes the oldest whole sessions, and their empty runs", async () => {
  const { migrated, sql } = await workspace();
  const db = await migrated();
  const walks = [await aWalk(), await aWalk(), await aWalk()];
  for (const events of walks) await saveWalk(db, events);
  expect(await pruneSessions(db, 30)).toBe(0);
  expect(await pruneSessions(db, 19)).toBe(2);
  expect(await sql("select distinct session_id from actions")).toEqual([
    { session_id: walks[2][0].session_id },
  ]);
  expect(await sql("select from runs")).toHaveLength(1);
});

test("a journal is left alone while its writer lives, and stored once after, even if cut mid-line", async () => {
  const { migrated, home, sql } = await workspace();
  const [db, events] = [await migrated(), await aWalk(3)];
  const journal = new Journal(home, events[0].session_id);
  for (const event of events.slice(0, -1)) journal.append(event);
  journal.close("kept");
  const notes = [];
  const recover = () => recoverJournals(db, home, (line) => notes.push(line));
  await recover();
  expect(await sql("select from sessions")).toEqual([]);

  const file = join(home, "journal", `${events[0].session_id}.jsonl`);
  writeFileSync(file, readFileSync(file, "utf8").replace(/"identity":"\w+"/, '"identity":"gone"'));
  truncateSync(file, readFileSync(file).length - 20);
  await Promise.all([recover(), recover()]);
  expect(await sql("select exit_reason, total_actions from sessions")).toEqual([
    { exit_reason: "crashed", total_actions: 3 },
  ]);
  expect(notes).toEqual(["Stored 1 walk left over from an earlier run."]);
  expect(readdirSync(join(home, "journal"))).toEqual([]);
});

test("a journal with an unreadable line is stored as far as it goes, and kept", async () => {
  const { migrated, home, sql } = await workspace();
  const [db, events] = [await migrated(), await aWalk()];
  const journal = new Journal(home, events[0].session_id);
  for (const event of events) journal.append(event);
  journal.close("kept");
  appendFileSync(join(home, "journal", `${events[0].session_id}.jsonl`), "garbage\n");
  await recoverJournals(db, home, () => {});
  expect(await sql("select exit_reason from sessions")).toEqual([{ exit_reason: "action limit" }]);
  expect(readdirSync(join(home, "journal"))).toEqual([`${events[0].session_id}.jsonl.damaged`]);
});

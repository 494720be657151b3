import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { storyOf } from "../../src/report/story.js";
import { LivePublisher } from "../../src/run/live-publisher.js";
import { LIVE_CHANNEL } from "../../src/store/live.js";
import { pruneSessions } from "../../src/store/prune.js";
import { readScreenshots, readSession } from "../../src/store/read-session.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { aSpec, paperSite, scriptedMind, standInFor, walked } from "../support/walks.js";
import { eventually, workspace } from "../support/workspace.js";

const HOSTILE = '<img src=x onerror="alert(1)">';
const select = async () => ({ reason: "Because.", action: "send_feedback", args: { text: HOSTILE } });

async function storedWalk(options = {}) {
  const space = await workspace(options);
  const db = await space.migrated();
  const events = await walked({ spec: aSpec({ limits: { actions: 2 } }), mind: scriptedMind({ select }) });
  await saveWalk(db, events);
  return { ...space, db, id: events[0].session_id };
}

test("a story tells thoughts, mood turns and deeds in order, and its HTML keeps them as text", async () => {
  const { db, id, cli } = await storedWalk();
  const { chapters } = storyOf(await readSession(db, id));
  expect(chapters.map(({ beats }) => beats.map(({ kind }) => kind))).toEqual([
    ["thought", "thought", "mood"],
    ["feedback", "thought"],
    ["feedback"],
  ]);
  const { stdout } = await cli(["report", id, "--format", "html", "--out", "-"]);
  expect(stdout).toContain("&lt;img src=x onerror=&quot;alert(1)&quot;&gt;");
  expect(stdout).not.toMatch(/<img|<script|<link/);
  expect(stdout).toContain("offline rules with no language model");
});

test("a translation goes through the configured model, and a skipped text is asked for again", async () => {
  const reply = ({ prompt, messages }) => {
    const texts = Object.entries(JSON.parse(/<data>(.*)<\/data>/s.exec(prompt)[1]));
    return Object.fromEntries(
      texts.slice(messages.length === 1 ? 1 : 0).map(([key, text]) => [key, `DE ${text}`]),
    );
  };
  const model = await standInFor("gemini", { reply });
  const { id, cli } = await storedWalk({ config: { llm_config: model.llmConfig }, env: model.env });
  const [translated, offline] = await Promise.all([
    cli(["report", id, "--translate", "german"]),
    cli(["report", id, "--translate", "de", "--model", "offline"]),
  ]);
  const page = readFileSync(translated.stdout.trim(), "utf8");
  expect(page).toMatch(/<html lang="de">.*<title>DE .*DE It was paper\./s);
  expect(model.requests[0].system).toContain("into German");
  expect([offline.code, offline.stderr]).toEqual([2, expect.stringContaining("needs a language model")]);
});

test("screenshots are stored with the trace and pruned with it", async () => {
  const db = await (await workspace()).migrated();
  const site = {
    description: "",
    visit: (context) => ({ ...paperSite().visit(context), screenshot: async () => "/9j/" }),
  };
  const events = await walked({
    spec: aSpec({ screenshots: true, limits: { actions: 1 } }),
    site,
    mind: scriptedMind(),
  });
  await saveWalk(db, events);
  const jpeg = Buffer.from([0xff, 0xd8, 0xff]);
  expect(await readScreenshots(db, events[0].session_id)).toEqual([
    { step: 0, jpeg },
    { step: 1, jpeg },
  ]);
  await pruneSessions(db, 1);
  expect(await readScreenshots(db, events[0].session_id)).toEqual([]);
});

test("a live announcement fits NOTIFY however long the walker's words are", async () => {
  const { store } = await workspace();
  const listener = await store.connect();
  const heard = vi.fn(({ payload }) => JSON.parse(payload));
  await listener.on("notification", heard).query(`listen ${LIVE_CHANNEL}`);
  const long = "海".repeat(9_000);
  const spec = aSpec({ url: `http://localhost/${"a".repeat(9_000)}`, limits: { actions: 1 } });
  const mind = scriptedMind({
    reflect: async () => ({ thought: long, mood: long, valence: 0, arousal: 0 }),
    select: async () => ({ reason: long, action: "send_feedback", args: { text: long } }),
  });
  const live = new LivePublisher(store.db);
  await walked({
    spec: { ...spec, persona: { ...spec.persona, name: long } },
    mind,
    listeners: [(event) => live.onEvent(event)],
  });
  await live.close();
  const last = await eventually(() => heard.mock.results.find(({ value }) => value.has_ended)?.value);
  listener.release(true);
  expect(last).toMatchObject({
    session_id: spec.session_id,
    step: 1,
    url: null,
    last_action: expect.stringContaining("send_feedback"),
  });
});

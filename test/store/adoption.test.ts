import { randomUUID } from "node:crypto";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startDashboard } from "../../dashboard/server/server.js";
import { markdownReport } from "../../src/report/markdown.js";
import { readSession } from "../../src/store/read-session.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { aSpec, scriptedMind, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const texts = (names) => names.replace(/\w+/g, "$& text,");
const OWN_COLUMNS = {
  personas: `${texts("generation archetype archetype_description system_prompt")} name varchar(50), age int,
    gender varchar(20), country varchar(50), mother_language varchar(50), second_languages text[],
    social_tendency varchar(50), attention_span varchar(20), mood varchar(50), is_friend bool,`,
  actions: texts("name llm_prompt llm_answer llm_reason function_result"),
  messages: `${texts("message reply_to")} is_sent bool, last_read_messages text[],`,
  reflections: texts("action_name mood_before mood_after reflection"),
  invites: `${texts("name friends_name common_language shared_url message")} friend_session_id uuid,`,
  feedback: texts("feedback_text"),
};
const TABLES = ["sessions", ...Object.keys(OWN_COLUMNS)];
const DDL = [
  `create table sessions (session_id uuid primary key, parent_session_id uuid, start_time timestamp not null,
    ${texts("model_name name system_prompt mood current_url initial_url summary exit_reason")} end_time timestamp,
    model_temperature float, is_friend bool default false, total_actions int, total_invited int, created_at timestamp default now())`,
  ...Object.entries(OWN_COLUMNS).map(
    ([
      table,
      columns,
    ]) => `create table ${table} (id serial primary key, timestamp timestamp not null, ${columns}
      session_id uuid references sessions on delete cascade, created_at timestamp default now())`,
  ),
].join(";");

const [host, friend] = [randomUUID(), randomUUID()];
const cleanUps = [];
let space;
let before;
let url;

const allRows = () =>
  Promise.all(TABLES.map((table) => space.sql(`select * from ${table} order by created_at`)));
const get = (path) => fetch(`${url}/api/${path}`);
const json = async (path) => (await get(path)).json();

/** In void-walker's order: a tool's own row, then its action, then the reflection. Times are local. */
async function writeAsVoidWalker() {
  let second = 10;
  const now = () => `2025-06-01 12:00:${second++}.123456`;
  const insert = (table, row) => {
    const places = Object.keys(row).map((_, index) => `$${index + 1}`);
    return space.sql(`insert into ${table} (${Object.keys(row)}) values (${places})`, Object.values(row));
  };
  const add = (table, row, session_id = host) => insert(table, { session_id, timestamp: now(), ...row });
  const tool = async (name, function_result, table = undefined, row = undefined) => {
    await add("actions", { name: "select_action", llm_answer: "" });
    if (table) await add(table, row);
    await add("actions", { name, function_result });
    await add("actions", { name: "check_conditions" });
    await add("reflections", {
      action_name: name,
      mood_before: "calm",
      mood_after: "bored",
      reflection: `After ${name}`,
    });
  };
  const session = { start_time: now(), model_name: "local/small:3b", initial_url: "http://localhost:3000/" };
  await insert("sessions", {
    ...session,
    session_id: host,
    name: "Åse",
    end_time: "2025-06-01 12:01",
    total_actions: 24,
    total_invited: 1,
    exit_reason: "action limit",
  });
  // A walker that declines never gets an end time.
  await insert("sessions", {
    ...session,
    session_id: friend,
    parent_session_id: host,
    is_friend: true,
    name: "Bo",
    total_actions: 2,
    total_invited: 0,
    exit_reason: "not interested",
  });
  await add("actions", { name: "decide_open_website", llm_answer: true, llm_reason: "Why not" });
  await tool("send_message", "Off it goes.", "messages", {
    message: "Hei",
    is_sent: true,
    last_read_messages: ["Hi"],
  });
  await tool("respond_to_message", "Nope: slow down", "messages", {
    message: "Hallo",
    reply_to: "Hi",
    is_sent: false,
  });
  await tool("move_around", "Failed");
  await tool("invite_friend", "Invited.", "invites", {
    friends_name: "Bo",
    message: "Kom",
    friend_session_id: friend,
  });
  await tool("send_feedback", "Noted.", "feedback", { feedback_text: "Too dark" });
  await add("actions", { name: "decide_open_website", llm_answer: false, llm_reason: "Busy" }, friend);
  const persona = {
    age: 40,
    country: "Norway",
    mother_language: "Norwegian",
    second_languages: [],
    archetype: "poet",
    mood: "calm",
  };
  for (const id of [host, friend]) await add("personas", persona, id);
}

beforeAll(async () => {
  space = await workspace({ cleanUp: (step) => cleanUps.unshift(step) });
  await space.sql(DDL);
  await writeAsVoidWalker();
  before = await allRows();
  await space.migrated();
  const dashboard = await startDashboard({ settings: space.settings() });
  cleanUps.unshift(dashboard.close);
  url = dashboard.url;
});

afterAll(async () => {
  for (const step of cleanUps) await step();
});

test("every row keeps every value", async () => {
  expect(before.map((rows) => rows.length)).toEqual([2, 2, 17, 2, 5, 1, 1]);
  expect(await allRows()).toMatchObject(before);
});

test("the dashboard shows the walks", async () => {
  expect((await json("sessions")).rows).toHaveLength(2);
  for (const [index, table] of TABLES.entries())
    expect((await json(`tables/${table}`)).rows, table).toHaveLength(before[index].length);
  for (const path of ["overview", "filters", "personas", "mood", "social", `sessions/${friend}/story.html`])
    expect((await get(path)).status, path).toBe(200);
  const detail = await json(`sessions/${host}`);
  expect(detail).toMatchObject({
    session: { model: "ollama:small:3b", messages_sent: 1, messages_refused: 1, mood_shifts: 5 },
    friends: [{ name: "Bo" }],
  });
  expect(detail.tools.map(({ success_rate_pct }) => success_rate_pct)).toEqual([100, 0, 0, 100, 100]);
});

test("the story has a chapter for each action, and the report every row", async () => {
  const { chapters } = await json(`sessions/${host}/story`);
  expect(chapters.map(({ beats: [{ lead }, thought] }) => [lead, thought?.quote])).toEqual([
    ["Åse considered it.", undefined],
    ["Åse left a message.", "After send_message"],
    ["Åse wrote a message, but the site refused it. Nope: slow down", "After respond_to_message"],
    ["Åse tried move_around. Failed", "After move_around"],
    ["Åse invited Bo.", "After invite_friend"],
    ["Åse wrote to the site's makers.", "After send_feedback"],
  ]);
  const zip = unzipSync(new Uint8Array(await (await get(`sessions/${host}/report.zip`)).arrayBuffer()));
  expect(strFromU8(zip["actions.csv"]).trim().split("\n")).toHaveLength(1 + 16);
  expect(markdownReport(await readSession(space.store.db, host))).toContain("Too dark");
});

test("new walks are stored beside them", async () => {
  const spec = aSpec({ limits: { actions: 1 } });
  await saveWalk(space.store.db, await walked({ spec, mind: scriptedMind() }));
  expect((await json("sessions")).rows.map(({ session_id }) => session_id)).toContain(spec.session_id);
});

import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readTable } from "../../dashboard/server/queries/table-rows.js";
import { startDashboard } from "../../dashboard/server/server.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { TABLE_NAMES } from "../../src/store/tables.js";
import { aSpec, scriptedMind, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const ODD_NAME = "100%_\\ <b>(Émile)</b>";
const host = aSpec({ limits: { actions: 3 } });
const friend = aSpec({
  limits: { actions: 2 },
  persona: { ...host.persona, name: ODD_NAME },
  invitation: { from_session_id: host.session_id, from_name: "Host", language: "English", message: "Look." },
});
const adopted = randomUUID();
const cleanUps = [];
let space;
let url;

const get = async (path) => (await fetch(`${url}/api/${path}`)).json();
const idsAt = async (path) => (await get(path)).rows.map((row) => row.session_id);

beforeAll(async () => {
  space = await workspace({ cleanUp: (step) => cleanUps.unshift(step) });
  const db = await space.migrated();
  for (const spec of [host, friend]) await saveWalk(db, await walked({ spec, mind: scriptedMind() }));
  const [a, b, old] = [host.session_id, friend.session_id, adopted].map((id) => `'${id}'`);
  await space.sql(`
    update sessions set model = 'ollama:x', site = 'web', input_tokens = 7, output_tokens = 3, cost_usd = 0.5,
      start_time = '2020-03-04T23:59:59.5Z' where session_id = ${b};
    update personas set mood = 'calm';
    insert into screenshots (session_id, timestamp, step, jpeg) values (${a}, now(), 1, '\\xffd8ff');
    insert into invites (session_id, timestamp, friends_name, friend_session_id)
      values (${a}, now(), 'Émile', ${b}), (${a}, now() + '1s', 'Nobody', null);
    insert into messages (session_id, timestamp, status, message, site_message_id, reply_to, reply_to_id) values
      (${a}, now(), 'sent', 'Hello', 'm1', null, null), (${b}, now(), 'seen', 'Hello', 'm1', null, null),
      (${b}, now() + '1s', 'sent', 'Hi', 'm2', 'Hello', 'm1'), (${b}, now(), 'refused', 'Hey', null, 'Hello', 'm1');
    -- As void-walker leaves them: every column that may be null is.
    insert into sessions (session_id, start_time, is_friend, total_actions) values (${old}, '2020-03-05Z', null, null);
    insert into personas (session_id, timestamp) values (${old}, now());
    insert into actions (session_id, timestamp, name, node) values (${old}, now(), 'move_around', 'execute_tool');
    insert into reflections (session_id, timestamp, action_name) values (${old}, now(), 'move_around');
    insert into messages (session_id, timestamp, status, message, reply_to) values (${old}, now(), 'sent', 'Old', 'Older')`);
  const dashboard = await startDashboard({ settings: space.settings() });
  cleanUps.unshift(dashboard.close);
  url = dashboard.url;
});

afterAll(async () => {
  for (const step of cleanUps) await step();
});

test("the overview adds up the sessions", async () => {
  expect(await get("overview")).toMatchObject({
    sessions: 3,
    offline_sessions: 1,
    actions: 5,
    tokens: 10,
    cost_usd: 0.5,
    unpriced_sessions: 1,
    bucket: "week",
    over_time: [
      { offline: 0, model: 2 },
      { offline: 1, model: 0 },
    ],
    tools: [
      { key: "send_feedback", count: 5 },
      { key: "move_around", count: 1 },
    ],
    friend_or_solo: [
      { kind: "friend", sessions: 1, mean_actions: 2 },
      { kind: "solo", sessions: 2, mean_actions: 3 },
    ],
    exit_reasons: [
      { key: "action limit", count: 2 },
      { key: "unknown", count: 1 },
    ],
  });
  expect(await get("filters?mind=offline")).toMatchObject({
    total_sessions: 3,
    runs: [{ sessions: 1 }, { sessions: 1 }],
    models: ["offline", "ollama:x"],
    sites: ["void-cast", "web"],
  });
});

test("mood figures agree with the reflections", async () => {
  const rows = await space.sql("select * from reflections where step is not null");
  const mood = await get("mood");
  expect(mood).toMatchObject({
    reflections: rows.length + 1,
    shifts: 2,
    shifted_into: [{ key: "wistful", count: 2 }],
  });
  expect(mood.transitions).toContainEqual({ from: "wistful", to: "wistful", count: rows.length - 2 });
  expect(mood.before_shifts[0]).toEqual({ action: "open_website", reflections: 2, shifts: 2 });
  expect(mood.valence_by_step[0]).toEqual({
    archetype: host.persona.archetype,
    step: 0,
    valence: -0.25,
    count: 2,
  });
});

test("social links join walkers, and leave strangers unlinked", async () => {
  const [a, b] = [host, friend].map(({ session_id, persona }) => ({ session_id, name: persona.name }));
  expect(await get("social")).toMatchObject({
    invites_delivered: 1,
    invites_refused: 1,
    replies: 2,
    replies_to_walkers: 1,
    invite_links: [
      { from: a, to: null, target: "Nobody" },
      { from: a, to: b },
    ],
    reply_links: [
      { from: b, to: a, text: "Hi", target: "Hello" },
      { from: { session_id: adopted }, to: null },
    ],
  });
});

test.each([
  [`run=${friend.run.run_id}`, [friend.session_id]],
  ["model=ollama:x", [friend.session_id]],
  ["site=web&model=", [friend.session_id]],
  ["mind=offline", [host.session_id]],
  ["mind=model", [adopted, friend.session_id]],
  ["to=2020-03-04", [friend.session_id]],
  ["from=2020-03-05&to=2020-03-05", [adopted]],
  ["model=none", []],
])("every route takes the filter %s", async (filter, ids) => {
  const count = async (rows) =>
    (await space.sql(`select count(*) from ${rows} and session_id = any($1)`, [ids]))[0].count;
  expect(await idsAt(`sessions?${filter}`)).toEqual(ids);
  expect((await get(`overview?${filter}`)).sessions).toBe(ids.length);
  expect((await get(`personas?${filter}`)).total).toBe(ids.length);
  expect((await get(`mood?${filter}`)).reflections).toBe(await count("reflections where true"));
  expect((await get(`social?${filter}`)).replies).toBe(
    await count("messages where message in ('Hi', 'Old')"),
  );
  expect((await get(`tables/actions?${filter}`)).total).toBe(await count("actions where true"));
  expect((await get(`tables/runs?${filter}`)).total).toBe(await count("sessions where run_id is not null"));
});

test("a session has its links, screenshots and downloads", async () => {
  const at = `sessions/${host.session_id}`;
  expect(await get(at)).toMatchObject({
    inviter: null,
    friends: [{ name: ODD_NAME }],
    tools: [{ tool_name: "send_feedback", times_used: 3 }],
    screenshot_steps: [1],
  });
  expect((await get(`sessions/${friend.session_id}`)).inviter.session_id).toBe(host.session_id);
  const image = await fetch(`${url}/api/${at}/screenshots/1`);
  expect(image.headers.get("content-type")).toBe("image/jpeg");
  expect(Buffer.from(await image.arrayBuffer()).toString("hex")).toBe("ffd8ff");
  expect((await get("tables/screenshots")).rows[0].jpeg).toBe("3 bytes");

  for (const id of [friend.session_id, adopted]) {
    const zip = await fetch(`${url}/api/sessions/${id}/report.zip`);
    expect(zip.headers.get("content-disposition")).toBe(`attachment; filename="${id}.zip"`);
    expect(unzipSync(new Uint8Array(await zip.arrayBuffer()))).toHaveProperty(["actions.csv"]);
    const story = await (await fetch(`${url}/api/sessions/${id}/story.html`)).text();
    expect(story).toMatch(/^<!doctype html>/i);
    expect(story).not.toContain("<b>(");
    expect((await get(`sessions/${id}/story`)).chapters).not.toEqual([]);
    expect((await get(`sessions/${id}`)).session.session_id).toBe(id);
  }
});

test("a search is for literal text, in any letter case", async () => {
  const part = fc.string({ unit: fc.constantFrom(..."%_\\.*()[<'b0$^|"), minLength: 1, maxLength: 3 });
  const check = async (q) => {
    const found = await idsAt(`tables/sessions?column=name&${new URLSearchParams({ q })}`);
    expect(found.includes(friend.session_id)).toBe(ODD_NAME.includes(q));
  };
  await fc.assert(fc.asyncProperty(part, check), { seed: 1, numRuns: 40, examples: [["%_\\"], ["_%"]] });
  expect(await idsAt("sessions?q=%25_")).toEqual([friend.session_id]);
  expect(await idsAt(`tables/personas?q=${adopted.toUpperCase()}`)).toEqual([adopted]);
  expect(await idsAt(`tables/actions?q=${adopted}&column=session_id`)).toEqual([adopted]);
});

test("every table is listed and counted, and each type of column sorts", async () => {
  const tables = await get("tables");
  expect(tables.map(({ name }) => name)).toEqual(TABLE_NAMES);
  const sorted = new Set();
  for (const { name, columns } of tables) {
    const [{ count }] = await space.sql(`select count(*) from ${name}`);
    expect((await get(`tables/${name}`)).total).toBe(count);
    for (const column of columns.filter(({ type }) => !sorted.has(type) && sorted.add(type))) {
      expect((await get(`tables/${name}?sort=${column.name}`)).total).toBe(count);
    }
  }
  expect(await idsAt("tables/sessions?sort=cost_usd&order=desc")).toEqual([
    friend.session_id,
    host.session_id,
    adopted,
  ]);
  expect(await idsAt("sessions?sort=total_actions")).toEqual([adopted, friend.session_id, host.session_id]);
});

test("a table with no key and no session pages in order, and a large one says how far a search went", async () => {
  await space.sql(`
    create table loose as select n % 3 as third, n, json_build_array(repeat('😀', 600)) as body from generate_series(1, 70) n;
    create table large as select n as id, 'row ' || n || '.' as body from generate_series(1, 10001) n`);
  const read = (table, parameters) =>
    readTable(space.store.db, table, { filters: { mind: "model" }, parameters });
  const pages = await Promise.all(["1", "2", "3"].map((page) => read("loose", { sort: "third", page })));
  const rows = pages.flatMap((page) => page.rows);
  expect(pages.map((page) => page.rows.length)).toEqual([50, 20, 0]);
  expect(new Set(rows.map(({ n }) => n)).size).toBe(70);
  expect(rows.map(({ third }) => third)).toEqual(rows.map(({ third }) => third).sort());
  expect(rows[0].body).toBe(`["${"😀".repeat(497)}…`);

  expect(await read("large", { q: "row" })).toMatchObject({
    total: 10_000,
    note: expect.stringMatching(/newest 10,000 rows/),
  });
  expect(await read("large", { q: "row 1.", column: "body" })).toMatchObject({ total: 1, note: undefined });
});

test.each([
  ["overview?run=3f2a", 400, /"run" must be a whole run id/],
  ["overview?from=2026-02-30", 400, /"from" must be a day/],
  ["mood?to=0000-01-01", 400, /"to" must be a day/],
  ["live?mind=robot", 400, /one of offline, model/],
  ["personas?model=%00", 400, /NUL/],
  ["sessions?q=a%00", 400, /NUL/],
  ["sessions?page=0", 400, /"page" must be a whole number/],
  ["sessions?sort=constructor", 400, /"sort" must be one of session_id/],
  ["tables/runs?column=x&q=1", 400, /"column" must be one of run_id/],
  ["tables/voidwalk_migrations", 404, /Choose one of runs/],
  ["sessions/%00", 404, /No session/],
  [`sessions/${adopted}/screenshots/0`, 404, /--screenshots/],
  [`sessions/${adopted}/screenshots/99999999999`, 400, /"step"/],
  ["nothing", 404, /no such route/],
])("bad request %# is explained", async (path, status, message) => {
  const response = await fetch(`${url}/api/${path}`);
  expect(response.status).toBe(status);
  expect((await response.json()).error.message).toMatch(message);
});

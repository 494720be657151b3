import { randomUUID } from "node:crypto";
import { Key } from "selenium-webdriver";
import { afterAll, afterEach, beforeAll, expect, inject, onTestFinished, test, vi } from "vitest";
import { startDashboard } from "../../dashboard/server/server.js";
import { walkerReply } from "../support/stand-in/index.js";
import { standInFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";
import { openViewer } from "./pages-viewer.js";

const MARKUP = `<img src=x id=planted><b id=planted>مرحبا</b>${"長".repeat(60)}${"w".repeat(80)}`;
const SCRIPT_URL = "javascript:document.title='planted'";
const COMMAND = "make run-walkers n=5 parallel=true";

const odd = randomUUID();
const adopted = randomUUID();
const cleanUps = [];
let space;
let url;
let tab;
let walked;

const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });
const shows = (text) => soon(async () => expect(await tab.text()).toContain(text));
const counts = async (query) => Object.fromEntries((await space.sql(query)).map(Object.values));
const viewsOf = (id) => ["", "/replay", "/story"].map((view) => `/sessions/${id}${view}`);
const LISTINGS = ["/", "/live", "/sessions", "/personas", "/mood", "/social", "/tables"];

beforeAll(async () => {
  space = await workspace({ cleanUp: (step) => cleanUps.unshift(step) });
  const run = await space.cli("run -n 5 --parallel --screenshots --max-actions 4 --seed pages".split(" "));
  expect(run.code, run.stderr).toBe(0);
  [walked] = await space.sql("select * from sessions order by total_actions desc, messages_sent desc, name");

  // Beside the real walks: one whose every text is markup, and one with only what an older tool stored.
  const [text, script] = [MARKUP, SCRIPT_URL].map((value) => `$$${value}$$`);
  await space.sql(`
    insert into sessions (session_id, parent_session_id, start_time, name, model, summary, mood, exit_reason,
        initial_url, current_url, is_friend, input_tokens, output_tokens, cost_usd, messages_refused)
      values ('${odd}', '${walked.session_id}', '2020-03-04Z', ${text}, 'ollama:x', ${text}, ${text}, ${text},
        ${script}, ${script}, true, 1200, 34, 0.25, 2);
    insert into personas (session_id, timestamp, country, archetype) values ('${odd}', now(), ${text}, ${text});
    insert into actions (session_id, timestamp, step, node, name, llm_prompt, llm_reason, url)
      values ('${odd}', now(), 0, 'decide_open_website', 'decide_open_website', ${text}, ${text}, ${script});
    insert into reflections (session_id, timestamp, step, action_name, mood_before, mood_after, valence, reflection)
      values ('${odd}', now(), 0, ${text}, 'calm', ${text}, 0.5, ${text});
    insert into invites (session_id, timestamp, step, friends_name, message, friend_session_id)
      values ('${walked.session_id}', now(), 1, ${text}, 'Come and look.', '${odd}');
    insert into sessions (session_id, start_time, is_friend, total_actions) values ('${adopted}', '2020-03-05Z', null, null);
    insert into personas (session_id, timestamp) values ('${adopted}', now());
    insert into actions (session_id, timestamp, name) values ('${adopted}', now(), 'move_around');
    insert into reflections (session_id, timestamp, action_name) values ('${adopted}', now(), 'move_around');`);

  const dashboard = await startDashboard({ settings: space });
  cleanUps.unshift(() => dashboard.close());
  url = dashboard.url;
  tab = await openViewer(inject("binaries"));
  cleanUps.unshift(() => tab.close());
  await tab.resize(1440);
});

afterEach(async () => expect(await tab.complaints()).toEqual([]));

afterAll(async () => {
  for (const step of cleanUps) await step();
});

const fitsAPhone = async (path) => {
  await tab.resize(390);
  await soon(async () => {
    const overflow = await tab.run(
      () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
    );
    expect(overflow, path).toBe(0);
  });
  await tab.resize(1440);
};

test("every page passes axe in both themes and fits a phone", async () => {
  for (const path of [...LISTINGS, ...viewsOf(walked.session_id)]) {
    await tab.prefer("dark");
    await tab.visit(url + path);
    expect(await tab.texts("[role=alert]"), path).toEqual([]);
    expect(await tab.violations(), path).toEqual([]);
    await tab.prefer("light");
    // A theme changes nothing but colours.
    expect(await tab.violations(["color-contrast", "link-in-text-block"]), path).toEqual([]);
    await fitsAPhone(path);
  }
});

test("the figures are those of the database", async () => {
  await tab.visit(url);
  const [totals] = await space.sql(`
    select count(*) "Sessions", sum(total_actions) "Actions", sum(messages_sent) "Messages sent",
      sum(messages_refused) "Messages refused", sum(mood_shifts) "Mood shifts",
      sum(input_tokens + output_tokens) "Tokens", sum(cost_usd) "Cost" from sessions`);
  expect(await tab.numbers()).toEqual(totals);
  expect(await tab.numbers("Actions")).toEqual(
    await counts(
      "select replace(name, '_', ' '), count(*) from actions where node = 'execute_tool' group by 1",
    ),
  );
  await shows(`${totals.Sessions - 2} of ${totals.Sessions} sessions ran without a model`);

  const offline = "session_id in (select session_id from sessions where model = 'offline')";
  await tab.visit(`${url}/personas?mind=offline`);
  await tab.unfold();
  expect(await tab.numbers("Countries")).toEqual(
    await counts(`select country, count(*) from personas where ${offline} group by 1`),
  );
  expect((await tab.texts(".drawing path[fill^=color-mix]")).length).toBeGreaterThan(0);

  await tab.visit(`${url}/mood`);
  await tab.unfold();
  expect(await tab.numbers("Shifted into")).toEqual(
    await counts("select mood_after, count(*) from reflections where mood_after <> mood_before group by 1"),
  );

  await tab.visit(`${url}/social`);
  expect(await tab.numbers()).toMatchObject(
    await counts("select 'Invites delivered', count(friend_session_id) from invites"),
  );
  await shows(`${walked.name} invited ${MARKUP}`);
});

test("a session shows its path, its friend, its prompts and its downloads", async () => {
  const { session_id: id, total_actions, messages_sent } = walked;
  await tab.visit(`${url}/sessions/${id}`);
  expect(await tab.numbers()).toMatchObject({ Actions: total_actions, "Messages sent": messages_sent });
  expect(messages_sent).toBeGreaterThan(0);
  expect(await tab.texts(".posted circle")).toHaveLength(messages_sent);
  expect(await tab.texts(`a[href="/sessions/${odd}"]`)).toEqual([MARKUP]);
  await tab.unfold();
  const actions = await space.sql("select llm_prompt from actions where session_id = $1", [id]);
  expect(await tab.texts(".timeline > li")).toHaveLength(actions.length);
  expect(await tab.texts(".timeline pre")).toEqual(
    expect.arrayContaining(actions.flatMap((row) => row.llm_prompt ?? [])),
  );
  expect(
    (await fetch(await tab.find("a[download]").getAttribute("href"))).headers.get("content-type"),
  ).toContain("zip");

  await tab.click("Story");
  await shows(walked.summary);
  const exported = await fetch(await tab.find(".story a[download]").getAttribute("href"));
  expect(await exported.text()).toMatch(/^<!doctype html>/i);
  await tab.driver.sendDevToolsCommand("Emulation.setEmulatedMedia", { media: "print" });
  const printed = await tab.run(() => document.body.innerText);
  await tab.prefer("light");
  expect(printed.startsWith(`${walked.name}'s walk`)).toBe(true);
});

test("stored markup stays text, and an adopted session has every view", async () => {
  for (const path of [...viewsOf(odd), "/sessions", "/personas", "/mood", "/tables"]) {
    await tab.visit(url + path);
    await tab.unfold();
    expect(await tab.text(), path).toContain(MARKUP);
    expect(await tab.texts("#planted, a[href^=javascript]"), path).toEqual([]);
    if (path.includes(odd)) await fitsAPhone(path);
  }
  expect(await tab.text()).toContain(SCRIPT_URL);
  for (const path of viewsOf(adopted)) {
    await tab.visit(url + path);
    expect(await tab.texts("h1, [role=alert]")).toEqual(["Unnamed walker"]);
  }
});

test("filters, search, sort and page live in the address", async () => {
  const names = () => tab.texts("tbody a");
  await tab.visit(url);
  await tab.click("Offline walks");
  await tab.click("Sessions");
  await tab.settle();
  await tab.click("Actions");
  expect((await tab.address()).search).toBe("?mind=offline&sort=total_actions&order=asc");
  const sorted = await space.sql(
    "select name from sessions where model = 'offline' order by total_actions, start_time desc, session_id",
  );
  await soon(async () => expect(await names()).toEqual(sorted.map(({ name }) => name)));
  expect(await tab.texts("tbody .offline")).toHaveLength(sorted.length);
  await tab.find("[name=q]").sendKeys(walked.session_id.slice(0, 8));
  await soon(async () => expect(await names()).toEqual([walked.name]));
  await tab.visit((await tab.address()).href);
  expect(await names()).toEqual([walked.name]);

  await tab.click("Raw tables");
  await tab.settle();
  await tab.click("actions");
  await tab.settle();
  await tab.click("Next");
  expect((await tab.address()).search).toBe("?mind=offline&table=actions&page=2");
  const [{ count }] = await space.sql(
    "select count(*) from actions join sessions using (session_id) where model = 'offline'",
  );
  await shows(`51–${Math.min(100, count)} of ${count}`);
  expect(await tab.find("tbody a").getAttribute("href")).toMatch(/\/sessions\/[\da-f-]{36}\?mind=offline$/);

  await tab.visit(`${url}/mood?to=2001-01-01`);
  await shows("No session matches these filters");
  await tab.click("Clear filters");
  await shows("Shifted into");
});

test("replay follows the keys, and says how to get screenshots", async () => {
  await tab.visit(`${url}/sessions/${walked.session_id}/replay?step=2`);
  const thoughts = await counts(
    `select step, reflection from reflections where session_id = '${walked.session_id}'`,
  );
  const keys = { ARROW_RIGHT: 3, HOME: 0, ARROW_LEFT: 0, END: 4 };
  for (const [key, step] of [...Object.entries(keys), ["ARROW_LEFT", 3]]) {
    await tab.press(Key[key]);
    await shows(`Step ${step} of 4`);
    expect((await tab.address()).search).toBe(`?step=${step}`);
    if (step < 4) await shows(thoughts[step]);
    expect(await tab.find(".screenshot").getAttribute("src")).toMatch(new RegExp(`/screenshots/${step}$`));
  }
  await soon(async () =>
    expect(await tab.run(() => document.querySelector(".screenshot").naturalWidth)).toBe(1280),
  );
  await tab.visit(`${url}/sessions/${odd}/replay`);
  expect(await tab.text()).toMatch(/--screenshots.*screenshots=true/s);
});

test("the theme follows the system until one is chosen, which is remembered", async () => {
  const background = () => tab.run(() => getComputedStyle(document.body).backgroundColor);
  await tab.prefer("light");
  const light = await background();
  await tab.prefer("dark");
  expect(await background()).not.toBe(light);
  await tab.click("light");
  await tab.visit(`${url}/live`);
  expect(await background()).toBe(light);
  await tab.click("system");
});

test("a running walker is shown, and drops off when its process is killed", async () => {
  const script = walkerReply([{ action: "send_message", text: "still here" }]);
  const model = await standInFor("ollama", {
    reply: (request) => (request.prompt.includes("still here") ? { $hang: true } : script(request)),
  });
  await tab.visit(`${url}/live`);
  const { child, done } = space.start([
    "run",
    "--config",
    space.write("held.yaml", { llm_config: model.llmConfig }),
  ]);
  await shows("send message · still here");
  await shows("reflect, step 1");
  expect(await tab.texts(".walker .badge")).toEqual([model.label]);
  expect(await tab.find(".walker a").getAttribute("href")).toMatch(/^http:\/\/127\.0\.0\.1/);
  expect(await tab.violations()).toEqual([]);
  await fitsAPhone("/live");
  await tab.click("Offline walks");
  await shows("No running walker matches");
  await tab.click("Clear filters");
  child.kill("SIGKILL");
  await done;
  await shows("Nobody is walking");
});

test("an empty dashboard gives the command, outlasts an outage and notices a new session", async () => {
  const empty = await workspace();
  const dashboard = await startDashboard({ settings: empty });
  onTestFinished(() => dashboard.close());
  await tab.visit(`${dashboard.url}/?mind=model`);
  await shows(COMMAND);

  const name = new URL(empty.env.DATABASE_URL).pathname.slice(1);
  await space.sql(`alter database ${name} allow_connections false`);
  await space.sql("select pg_terminate_backend(pid) from pg_stat_activity where datname = $1", [name]);
  await tab.visit(dashboard.url);
  await shows("The database is unreachable");
  await space.sql(`alter database ${name} allow_connections true`);
  await shows(COMMAND);
  expect(await tab.texts("[role=alert]")).toEqual([]);

  await empty.sql("insert into sessions (session_id, start_time) values ($1, now())", [randomUUID()]);
  await soon(async () => expect(await tab.numbers()).toMatchObject({ Sessions: 1 }));
  await tab.driver.get("about:blank");
  expect((await tab.complaints()).filter((line) => !line.includes("status of 503"))).toEqual([]);
});

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { get } from "node:http";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { Reader } from "../../dashboard/server/reader.js";
import { startDashboard } from "../../dashboard/server/server.js";
import { announce, LIVE_CHANNEL } from "../../src/store/live.js";
import { dropTables } from "../../src/store/migrate.js";
import { eventually, workspace } from "../support/workspace.js";

const TOKEN = "a-token+for/this=test";

async function dashboardFor(space, options = {}) {
  space.write("web/index.html", "<!doctype html><title>index</title>");
  space.write("web/assets/app-1a2b.js", "// code\n".repeat(500));
  const webFolder = join(space.folder, "web");
  const dashboard = await startDashboard({ settings: space.settings(), webFolder, ...options });
  onTestFinished(dashboard.close);
  return dashboard.url;
}

/** The states that a client has received, growing as they arrive. */
async function watch(url) {
  const request = get(url);
  const [response] = await once(request, "response");
  const states = [];
  createInterface(response)
    .on("error", () => {})
    .on("line", (line) => line.startsWith("data: ") && states.push(JSON.parse(line.slice(6))));
  await eventually(() => states.length);
  return states;
}

/** A way to the test's database that can be cut. It starts cut. */
async function cable(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = Number(url.port);
  const sockets = [];
  let isPlugged = false;
  const server = createServer((near) => {
    if (!isPlugged) return void near.destroy();
    const far = connect(target, "127.0.0.1");
    for (const socket of [near, far]) sockets.push(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  url.port = server.address().port;
  const plug = (plugged) => {
    isPlugged = plugged;
    for (const socket of sockets.splice(0)) socket.destroy();
  };
  return { url: url.href, plug };
}

const aWalker = (own = {}) => ({
  session_id: randomUUID(),
  run_id: randomUUID(),
  name: "Rima",
  archetype: "poet",
  country: "Lebanon",
  model: "offline",
  site: "void-cast",
  is_friend: false,
  start_time: new Date().toISOString(),
  node: "reflect",
  step: 1,
  action_limit: 5,
  mood: "calm",
  thought: null,
  last_action: null,
  url: null,
  has_ended: false,
  ...own,
});

const listeners = (space) =>
  space.sql(
    "select from pg_stat_activity where datname = current_database() and query ~ '^(listen .*|select)$'",
  );

test("pages and assets are served with their protections, to loopback names and for reading only", async () => {
  const url = await dashboardFor(await workspace());
  for (const path of ["/", "/mood", "/sessions/3f2a/story", "/..%2fweb%2fassets%2fapp-1a2b.js"]) {
    const page = await fetch(url + path);
    expect(await page.text()).toContain("<title>index");
    expect(Object.fromEntries(page.headers)).toMatchObject({
      "cache-control": "no-cache",
      "content-security-policy": expect.stringMatching(/^default-src 'self';(?!.*script-src)/),
      "referrer-policy": "no-referrer",
      "x-content-type-options": "nosniff",
    });
  }
  const asset = await fetch(`${url}/assets/app-1a2b.js`);
  expect(await asset.text()).toHaveLength(4000);
  expect(asset.headers.get("content-encoding")).toBe("gzip");
  expect(asset.headers.get("cache-control")).toContain("immutable");
  expect((await fetch(`${url}/assets/gone.js`)).status).toBe(404);
  expect((await fetch(`${url}/api/overview`, { method: "POST" })).status).toBe(405);

  const statusAs = async (host) =>
    (await once(get(url, { headers: { host } }), "response"))[0].resume().statusCode;
  const hosts = ["localhost:8050", "[::1]:8050", "example.test", "127.0.0.1.example.test"];
  expect(await Promise.all(hosts.map(statusAs))).toEqual([200, 200, 403, 403]);
  const taken = { settings: { env: {}, home: "" }, port: Number(new URL(url).port) };
  await expect(startDashboard(taken)).rejects.toThrow(/in use.*--port/);
});

test("a token is required outside loopback, and is exchanged for a cookie", async () => {
  const space = await workspace();
  await expect(dashboardFor(space, { host: "0.0.0.0" })).rejects.toThrow(/VOIDWALK_DASHBOARD_TOKEN/);
  await expect(dashboardFor(space, { token: "short" })).rejects.toThrow(/16 or more/);

  const url = await dashboardFor(space, { token: TOKEN });
  const status = async (path, headers = {}) => (await fetch(url + path, { headers })).status;
  for (const path of ["/", "/api/filters", "/api/live", "/?token=wrong"])
    expect(await status(path)).toBe(401);
  expect(await status("/health")).toBe(200);
  expect(await status("/api/filters", { authorization: `Bearer ${TOKEN}` })).toBe(200);
  expect(await status("/api/filters", { authorization: `Bearer ${TOKEN}x` })).toBe(401);

  const entry = await fetch(`${url}//mood?token=${TOKEN}&mind=model`, { redirect: "manual" });
  expect(entry.headers.get("location")).toBe("/mood?mind=model");
  expect(entry.headers.get("set-cookie")).toMatch(/HttpOnly.*SameSite=Lax/);
  expect(await status("/api/filters", { cookie: entry.headers.get("set-cookie").split(";")[0] })).toBe(200);
});

test("live clients share one connection, get their own walkers, and lose those that end or fall silent", async () => {
  const space = await workspace();
  const url = await dashboardFor(space);
  const [all, models] = await Promise.all([watch(`${url}/api/live`), watch(`${url}/api/live?mind=model`)]);
  await eventually(async () => (await listeners(space)).length);
  const [silent, ending] = [aWalker(), aWalker({ model: "ollama:x" })];
  await space.sql(`notify ${LIVE_CHANNEL}, 'not JSON'`);
  await announce(space.store.db, [silent, ending]);
  await expect
    .poll(() => all.at(-1), { timeout: 3000 })
    .toEqual({ database: "up", walkers: [silent, ending] });
  await expect.poll(() => models.at(-1).walkers).toEqual([ending]);

  await announce(space.store.db, [silent, { ...ending, has_ended: true }]);
  await expect.poll(() => all.at(-1).walkers, { timeout: 3000 }).toEqual([silent]);
  await eventually(() => all.at(-1).walkers.length === 0);
  expect(await listeners(space)).toHaveLength(1);
});

test("it starts without the database, and recovers from each outage", async () => {
  const space = await workspace();
  const { url: DATABASE_URL, plug } = await cable(space.env.DATABASE_URL);
  const url = await dashboardFor(space, { settings: { env: { DATABASE_URL }, home: space.home } });
  const states = await watch(`${url}/api/live`);
  const overview = () => fetch(`${url}/api/overview`);
  for (let outage = 0; outage < 2; outage += 1) {
    plug(false);
    const refusal = await overview();
    expect([refusal.status, (await refusal.json()).error.code]).toEqual([503, "database_unreachable"]);
    expect((await fetch(url)).status).toBe(200);
    await eventually(() => states.at(-1).database === "down");
    plug(true);
    expect((await (await overview()).json()).sessions).toBe(0);
    await eventually(() => states.at(-1).database === "up");
  }
  await announce(space.store.db, [aWalker()]);
  await eventually(() => states.at(-1).walkers.length === 1);

  await dropTables(space.store.db);
  expect((await (await overview()).json()).error.message).toContain("voidwalk db setup");
});

test("a query cannot write, has a time limit, and is cancelled when its client leaves", async () => {
  const space = await workspace();
  const reader = new Reader(space.store, space.home, () => {});
  const client = new AbortController();
  const run = (statement) => reader.read((db) => statement.execute(db), client.signal);
  await expect(run(sql`delete from sessions`)).rejects.toThrow(/read-only transaction/);
  expect((await run(sql`show statement_timeout`)).rows).toEqual([{ statement_timeout: "15s" }]);

  const slow = run(sql`select pg_sleep(10)`);
  const asleep = "select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'";
  await eventually(async () => (await space.sql(asleep)).length);
  client.abort();
  await expect(slow).rejects.toMatchObject({ cause: { message: expect.stringMatching(/user request/) } });
});

test("the command prints its address, and stops at Ctrl-C with a client connected", async () => {
  const { child, output, done } = (await workspace()).start(["dashboard", "--port", "0"]);
  const url = await eventually(() => /^http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout)?.[0]);
  expect(await watch(`${url}/api/live`)).toEqual([{ database: "up", walkers: [] }]);
  child.kill("SIGINT");
  expect((await done).code).toBe(0);
});

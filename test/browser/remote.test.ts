import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { Endpoint } from "../../src/browser/remote/endpoint.js";
import { findRemote } from "../../src/browser/remote/find.js";
import { withRuntime } from "../../src/run/runtime.js";
import { runWalks } from "../../src/run/scheduler.js";
import { servePages } from "../support/pages.js";
import { walkerReply } from "../support/stand-in/index.js";
import { aSpec, sandboxFor, standInFor } from "../support/walks.js";
import { eventually, temporaryFolder, workspace } from "../support/workspace.js";

const LOGIN = "grid-user:s3cret%40word";
const cleanUps = [];
let driverPort;

beforeAll(async () => {
  const TMPDIR = temporaryFolder((step) => cleanUps.push(step));
  const driver = spawn(inject("binaries").driver, ["--port=0"], {
    detached: true,
    env: { ...process.env, TMPDIR },
  });
  cleanUps.unshift(() => process.kill(-driver.pid, "SIGKILL") && once(driver, "exit"));
  let output = "";
  driver.stderr.resume();
  driver.stdout.on("data", (chunk) => {
    output += chunk;
  });
  driverPort = await eventually(() => /successfully on port (\d+)\./.exec(output)?.[1]);
});

afterAll(async () => {
  for (const step of cleanUps) await step();
});

/** The driver behind a login and a path. As a Grid does, it can name sockets by an address of no use to a client. */
async function proxy({ bidi = true, devTools = "debuggerAddress" } = {}) {
  const authorization = `Basic ${Buffer.from(decodeURIComponent(LOGIN)).toString("base64")}`;
  const sessions = { opened: 0, quit: 0 };
  const sockets = new Map();
  const server = createServer(async (request, response) => {
    if (request.headers.authorization !== authorization) return response.writeHead(401).end();
    const [method, path] = [request.method, request.url.replace("/wd/hub", "")];
    const body = method === "POST" ? JSON.parse(await text(request)) : undefined;
    if (!bidi) delete body?.capabilities?.alwaysMatch.webSocketUrl;
    const answer = await fetch(`http://127.0.0.1:${driverPort}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const reply = await answer.json();
    if (answer.ok && method === "DELETE") sessions.quit += 1;
    if (answer.ok && path === "/session") await advertise(reply.value.capabilities);
    response.writeHead(answer.status).end(JSON.stringify(reply));
  });
  async function advertise(capabilities) {
    sessions.opened += 1;
    const behind = (name, url) => {
      sockets.set(`/se/${name}`, new URL(url));
      return `ws://node.invalid/se/${name}`;
    };
    if (bidi) capabilities.webSocketUrl = behind("bidi", capabilities.webSocketUrl);
    if (devTools === "se:cdp") {
      const [, port] = capabilities["goog:chromeOptions"].debuggerAddress.split(":");
      const version = await (await fetch(`http://127.0.0.1:${port}/json/version`)).json();
      capabilities["se:cdp"] = behind("cdp", version.webSocketDebuggerUrl);
    }
    if (devTools !== "debuggerAddress") delete capabilities["goog:chromeOptions"];
  }
  server.on("upgrade", (request, client) => {
    if (request.headers.authorization !== authorization) return client.destroy();
    const { port, pathname } = sockets.get(request.url);
    const upstream = connect(Number(port), "127.0.0.1");
    const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    upstream.write(`GET ${pathname} HTTP/1.1\r\n${headers.join("")}\r\n`);
    client.pipe(upstream).pipe(client);
    for (const end of [client, upstream]) end.on("error", () => [client.destroy(), upstream.destroy()]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://${LOGIN}@127.0.0.1:${server.address().port}/wd/hub`, sessions };
}

// Looking for a local driver would fail.
const spaceFor = (url, config) =>
  workspace({ config, env: { SELENIUM_REMOTE_URL: url, VOIDWALK_DRIVER: "/nonexistent" } });

async function walkerOn(url, actions, own = {}) {
  const { llmConfig } = await standInFor("ollama", { reply: walkerReply(actions) });
  const spec = aSpec({ url, ...own });
  return { ...spec, model: { ...spec.model, ...llmConfig } };
}

async function walkRemotely(url, specs) {
  const [lines, events] = [[], []];
  const options = {
    settings: (await spaceFor(url)).settings(),
    signal: new AbortController().signal,
    notify: (line) => lines.push(line),
    onEvent: (event) => events.push(event),
  };
  const results = await withRuntime(options, [], (runtime) => runWalks(runtime, specs, true));
  expect(JSON.stringify([lines, events, results])).not.toMatch(/grid-user|s3cret/);
  return { lines, events, results };
}

const post = (words) => [{ action: "send_message", text: words }];
const posted = { exit_reason: "decide to close", messages_sent: 1 };
const refused = { exit_reason: "error", error: expect.stringContaining("needs its requests guarded") };

test.each(["chromedriver", "Grid"])("on a %s, walkers share one guarded session", async (kind) => {
  const grid = kind === "Grid" && (await proxy({ devTools: "se:cdp" }));
  const outside = await servePages({ "/": "Elsewhere" });
  const site = await servePages({ "/": `<a href="${outside.url}/">Away</a>` });
  const { results, events, lines } = await walkRemotely(grid ? grid.url : `http://127.0.0.1:${driverPort}`, [
    await walkerOn(site.url, [{ action: "click", ref: "e1" }], { site: "web" }),
    await walkerOn((await sandboxFor()).url, post("from afar")),
  ]);
  expect(results).toMatchObject([{ exit_reason: "decide to close" }, posted]);
  expect(events.find(({ tool }) => tool === "click").result).toContain("outside this site");
  expect([outside.requests, lines]).toEqual([[], []]);
  if (grid) expect(grid.sessions).toEqual({ opened: 1, quit: 1 });
  expect((await (await fetch(`http://127.0.0.1:${driverPort}/sessions`)).json()).value).toEqual([]);
});

test.each([
  ["BiDi", { bidi: false }, 2],
  ["DevTools", { devTools: "none" }, 1],
])("without %s, void-cast works and web is refused, and the run says so", async (missing, offers, count) => {
  const { url, sessions } = await proxy(offers);
  const [sandbox, site] = [await sandboxFor(), await servePages({ "/": "Hello" })];
  const { results, events, lines } = await walkRemotely(url, [
    await walkerOn(sandbox.url, post("the plain way"), { screenshots: true }),
    await walkerOn(sandbox.url, [{ action: "move_around", direction: "left" }]),
    await walkerOn(site.url, [], { site: "web" }),
  ]);
  expect(results).toMatchObject([posted, { exit_reason: "decide to close" }, refused]);
  expect(JSON.stringify(sandbox.casts())).toContain("the plain way");
  expect(events.find(({ tool }) => tool === "move_around").ok).toBe(true);
  expect(events.find(({ event }) => event === "screenshot").jpeg_base64).toMatch(/^\/9j\//);
  expect(lines).toEqual([expect.stringMatching(`${missing}.*not intercepted`)]);
  expect([site.requests, sessions]).toEqual([[], { opened: count, quit: count }]);
});

test("the session is quit after kill -9", async () => {
  const { url, sessions } = await proxy();
  const script = walkerReply();
  const model = await standInFor("ollama", {
    reply: (request) => (model.requests.length > 1 ? { $hang: true } : script(request)),
  });
  const { child, done } = (await spaceFor(url, { llm_config: model.llmConfig })).start(["run"]);
  await eventually(() => model.requests.length === 2);
  child.kill("SIGKILL");
  expect(JSON.stringify(await done)).not.toMatch(/grid-user|s3cret/);
  await expect.poll(() => sessions, { timeout: 20_000 }).toEqual({ opened: 1, quit: 1 });
});

test("a URL that will not do is explained without its login", async () => {
  const [{ url }, notADriver, gone] = [await proxy(), await servePages({}), await servePages({})];
  gone.server.close();
  const withLogin = (plain) => plain.replace("//", `//${LOGIN}@`);
  for (const [bad, words] of [
    [url.replace("word", "guess"), "refused access"],
    [withLogin(notADriver.url), "does not speak WebDriver"],
    [withLogin(gone.url), "cannot be reached"],
    [url.replace("http://", ""), "must look like"],
    [url.replace("%40", "/"), "must look like"],
  ]) {
    const { message } = await findRemote(bad, undefined, () => {}).catch((error) => error);
    expect(message).toContain(words);
    expect(message).not.toMatch(/grid-user|s3cret/);
  }
});

test("the login goes to no other host, and a far server's loopback is not taken for ours", () => {
  const endpoint = new Endpoint(`https://${LOGIN}@grid.example/wd/hub`);
  expect(endpoint.socketUrls("ws://node.example:5555/s")).toEqual([
    `wss://${LOGIN}@grid.example/s`,
    "ws://node.example:5555/s",
  ]);
  expect(endpoint.socketUrls("ws://localhost:9515/s")).toEqual([`wss://${LOGIN}@grid.example/s`]);
});

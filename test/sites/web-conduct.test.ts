import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text as bodyOf } from "node:stream/consumers";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { KEYS } from "../../src/browser/input.js";
import { loadSettings } from "../../src/config/settings.js";
import { Pacers } from "../../src/run/pacers.js";
import { web } from "../../src/sites/web/site.js";
import { keysOf } from "../../src/sites/web/tools/typing.js";
import { WritePacer } from "../../src/sites/write-pacer.js";
import { servePages, sharedBrowser } from "../support/pages.js";
import { walkerReply } from "../support/stand-in/index.js";
import { aSpec, standInFor, walked } from "../support/walks.js";
import { temporaryFolder, workspace } from "../support/workspace.js";
import { visiting } from "./web-visitor.js";

const browser = sharedBrowser();

test("limits on submits and on leaving hold for links, routers, buttons and Enter", async () => {
  const v = await visiting(
    browser,
    {
      "/": `<a href="/other">Away</a><button onclick="history.pushState(0, '', '/routed')">Route</button>
        <form onsubmit="fetch('/send', { method: 'POST' }); return false"><input aria-label="Note" required><button>Send</button></form>`,
      "/send": "ok",
    },
    { guards: { leave_page: false, submits: 1 } },
  );
  expect((await v.click("Away")).text).toContain("may not leave");
  expect((await v.click("Route")).text).toContain("may not leave");
  expect(v.seen.url).toBe(`${v.server.url}/`);
  // The browser's own validation stops this one, so it does not use up the submit.
  await v.click("Send");
  expect(v.seen.text).toContain("invalid");
  await v.type("Note", "hello");
  expect((await v.use("press", { key: "enter" })).text).toContain(`Sent: POST ${v.server.url}/send`);
  expect((await v.click("Send")).text).toContain("may not submit");
  expect(v.server.lines().filter((line) => line.startsWith("POST"))).toHaveLength(1);
});

test("an action takes one turn however much it writes, and a 429 pauses the run", async () => {
  const pacer = new WritePacer(0);
  const turns = vi.spyOn(pacer, "takeTurn");
  const v = await visiting(
    browser,
    {
      "/": `<button onclick="fetch('/a', { method: 'PUT' }).then(() => fetch('/b', { method: 'POST' }))">Save</button>`,
      "/a": "ok",
      "/b": (_request, response) => response.writeHead(429, { "retry-after": "60" }).end(),
    },
    { pacer },
  );
  expect((await v.click("Save")).text).toMatch(/Sent: PUT \S+\/a, POST \S+\/b\. .*429/);
  expect(turns).toHaveBeenCalledOnce();
  expect(pacer.waitMs()).toBeGreaterThan(30_000);
});

test("a screenshot is the same whichever credential the page shows", async () => {
  const picture = async (secret, credentials) => {
    const page = `<body style="font: 20px monospace">Hello <b>${secret.slice(0, 3)}</b>${secret.slice(3)} <input value="${secret}">`;
    return (await visiting(browser, page, { credentials })).visit.screenshot();
  };
  const hidden = await picture("abcdefgh", { username: "abcdefgh" });
  expect((await picture("zyxwvuts", { username: "zyxwvuts" })) === hidden).toBe(true);
  expect((await picture("abcdefgh", { username: "other" })) === hidden).toBe(false);
});

test("a model that stumbles logs in over two steps, and no prompt, file, row or output holds a credential", async () => {
  const [user, password] = ["mia.k@shop.test", "tr0ub4dor &<3"];
  const posted = [];
  const reply = (page) => async (request, response) => {
    posted.push(...new URLSearchParams(await bodyOf(request)).values());
    response.writeHead(200, { "content-type": "text/html" }).end(page);
  };
  const site = await servePages({
    "/": '<form method="post" action="/step"><label>Email <input type="email" name="u"></label><button>Next</button></form>',
    "/step": reply(
      '<form method="post" action="/in"><input type="password" name="p"><button>Sign in</button></form>',
    ),
    "/in":
      reply(`<title>${user}</title><h1>Welcome ${user}</h1><button>${"x".repeat(112)}${password.replace("<", "&lt;")}</button>
      <script>console.error("bad " + ${JSON.stringify(password)})</script>`),
  });
  const again = { action: "click", ref: "e999" };
  const model = await standInFor("ollama", {
    reply: walkerReply([{ action: "" }, { action: "login" }, again, again, again]),
  });
  const space = await workspace({
    config: { llm_config: model.llmConfig },
    env: { ...model.env, SHOP_USER: user, SHOP_PASSWORD: password },
  });
  const flags = "--credential username=SHOP_USER --credential password=SHOP_PASSWORD --reporter ndjson".split(
    " ",
  );
  const { code, stdout, stderr } = await space.cli(["run", "--site", "web", "--url", site.url, ...flags]);
  expect(code, stderr).toBe(0);
  expect(posted).toEqual([user, password]);

  const prompts = JSON.stringify(model.requests.map(({ body }) => body));
  expect(prompts).toContain("Welcome {{username}}");
  expect(prompts).toContain("That answer could not be used");
  expect(prompts).toMatch(/Choose a different action/);
  const tables = await space.sql(
    "select format('%I.%I', schemaname, relname) as name from pg_stat_user_tables",
  );
  let rows = "";
  for (const { name } of tables) rows += JSON.stringify(await space.sql(`select t::text from ${name} t`));
  expect(rows).toContain("bad {{password}}");
  // A stored walk's journal is removed. It held the same events as stdout.
  const files = readdirSync(space.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.path, entry.name), "utf8"));
  for (const text of [prompts, rows, stdout, stderr, ...files]) expect(text).not.toMatch(/mia\.k|tr0ub/);
});

test("the offline explorer covers a small site, fills its form and leaves dangerous controls alone", async () => {
  const nav =
    '<a href="/">Home</a> <a href="/contact">Contact</a> <a href="/about">About</a> <a href="/logout">Log out</a>';
  const site = await servePages({
    "/": `${nav}<button onclick="fetch('/destroyed')">Delete account</button>`,
    "/about": "<p>A dead end.</p>",
    "/contact": `${nav}<form method="post" action="/sent"><input type="email" name="e" aria-label="Email" required><button>Send</button></form>`,
    "/sent": nav,
  });
  const spec = aSpec({ site: "web", url: `${site.url}/`, limits: { actions: 10 } });
  const events = await walked({ spec, site: web, browser });
  const actions = events.filter(({ node }) => node === "execute_tool");
  expect(actions.length).toBeGreaterThanOrEqual(9);
  expect(actions.map(({ observation }) => new URL(observation.url).pathname)).toEqual(
    expect.arrayContaining(["/about", "/sent"]),
  );
  expect(site.lines().filter((line) => /logout|destroyed/.test(line))).toEqual([]);
  expect(events.filter(({ event }) => event === "finding")).toEqual([]);
});

test("the flags are checked, and an error never repeats a secret", () => {
  const folder = temporaryFolder();
  const load = (flags) => loadSettings(flags, folder, { XDG_CONFIG_HOME: folder }).config;
  const config = load({
    credential: ["password=PW"],
    allowOrigin: ["localhost:9/in"],
    device: "mobile",
    vision: true,
  });
  expect(config.web_config).toMatchObject({ allowed_origins: ["http://localhost:9"], device: "mobile" });
  expect(config.llm_config.vision).toBe(true);
  expect(() => load({ credential: ["password=hunter2"] })).toThrow(/^(?!.*hunter2).*environment variable/);
  expect(() => load({ site: "web", startsAtRoot: true })).toThrow("--url");
});

test("a local website is paced only on request", async () => {
  const waitAfterTen = async (pacer) => {
    for (let turn = 0; turn < 10; turn += 1) await pacer.takeTurn(new AbortController().signal);
    return pacer.waitMs();
  };
  expect(await waitAfterTen(new Pacers(undefined).for("http://localhost:1", "web"))).toBe(0);
  expect(await waitAfterTen(new Pacers(10).for("http://localhost:1", "web"))).toBeGreaterThan(0);
  expect(await waitAfterTen(new Pacers(undefined).for("https://shop.test", "web"))).toBeGreaterThan(0);
});

test("any text is either no key combination or one that the browser can press", () => {
  expect(["ctrl + a", "Shift++", "a+b", "F13"].map(keysOf)).toEqual([
    ["Control", "a"],
    ["Shift", "+"],
    null,
    null,
  ]);
  const part = fc.oneof(fc.constantFrom(...Object.keys(KEYS), "constructor"), fc.string({ maxLength: 2 }));
  const isPressable = (parts) =>
    (keysOf(parts.join("+")) ?? []).every((key) => Object.hasOwn(KEYS, key) || key.length === 1);
  fc.assert(fc.property(fc.array(part, { maxLength: 3 }), isPressable), { seed: 1 });
});

import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { Inspector } from "../../src/sites/inspection/inspector.js";
import { openGuarded } from "../../src/sites/open-guarded.js";
import { voidCast } from "../../src/sites/void-cast/site.js";
import { web } from "../../src/sites/web/site.js";
import { eventsOf } from "../../src/trace/events.js";
import { Trace } from "../../src/trace/trace.js";
import { servePages, sharedBrowser } from "../support/pages.js";
import { aSpec, sandboxFor, scriptedMind, walked } from "../support/walks.js";

const browser = sharedBrowser();
const html = (body) => `<!doctype html><html lang="en"><title>Page</title><main>${body}</main>`;
const status = (code) => (_request, response) => response.writeHead(code).end("No.");

/** Opens "/" and inspects it once `window.ready` has settled. */
async function inspected(routes, own = {}) {
  const site = await servePages(routes);
  const spec = aSpec({ url: `${site.url}/`, ...own });
  const trace = new Trace(spec.session_id, []);
  const context = { spec, trace, browser, credentials: {}, signal: new AbortController().signal };
  const inspector = new Inspector(context);
  const page = await openGuarded(context, { onEvidence: inspector.onEvidence });
  onTestFinished(() => page.close());
  const inspect = async () => {
    await page.waitFor(() => page.evaluate(z.boolean(), '() => document.readyState === "complete"'), 10_000);
    await page.evaluate(
      z.null(),
      "async () => { await window.ready; await new Promise((go) => setTimeout(go, 100)); }",
    );
    await inspector.inspect(page, () => page.screenshot());
  };
  await page.navigate(spec.url, 10_000);
  await inspect();
  const findings = () => eventsOf(trace.events, "finding");
  return { site, page, inspector, inspect, findings, titles: () => findings().map(({ title }) => title) };
}

test("links are checked once, without cookies, and never those that act or leave the site", async () => {
  const elsewhere = await servePages({});
  const links = [
    "/gone",
    "/fine",
    "/no-head",
    "/members",
    "/logout",
    "/items/3/delete",
    "/doSignOut",
    `${elsewhere.url}/x`,
  ];
  const { site, inspect, titles, findings } = await inspected({
    "/": html(
      `${links.map((href) => `<a href="${href}">Go</a>`).join("")}<a href="/bye">Log out</a><script>document.cookie = "a=1"</script>`,
    ),
    "/fine": "Fine",
    "/no-head": (request, response) => status(request.method === "HEAD" ? 500 : 200)(request, response),
    "/members": (request, response) => status(request.headers.cookie ? 200 : 404)(request, response),
  });
  await inspect();
  expect(titles()).toEqual(["The link to /gone is broken"]);
  expect(findings()[0].jpeg_base64).toMatch(/^\/9j\//);
  const heads = site.requests.filter(({ line }) => line.startsWith("HEAD"));
  expect(heads.map(({ line }) => line).sort()).toEqual([
    "HEAD /fine",
    "HEAD /gone",
    "HEAD /members",
    "HEAD /no-head",
  ]);
  expect(heads.filter(({ headers }) => headers.cookie)).toEqual([]);
  expect(elsewhere.lines()).toEqual([]);
});

test("refusals that the site means are no findings", async () => {
  const { titles } = await inspected({
    "/": html(`<img src="/pixel" width="1" height="1" alt=""><script>
      const ask = (path) => fetch(path, { method: "POST" }).then((answer) => console.error("Refused", answer.status));
      ready = Promise.all(["/busy", "/invalid", "/login"].map(ask));</script>`),
    "/pixel": status(204),
    "/busy": status(429),
    "/invalid": status(400),
    "/login": status(401),
  });
  expect(titles()).toEqual([]);
});

test("errors that follow from our own guard are no findings, and no link is checked where the walker must stay", async () => {
  const guards = { allowed_origins: [], leave_page: false, submits: 0, downloads: false };
  const script =
    'ready = fetch("/save", { method: "POST" }).catch(() => { console.error("Could not save"); }); fetch("/save", { method: "PUT" })';
  const { titles, site } = await inspected(
    { "/": html(`<a href="/gone">Go</a><script>${script}</script>`) },
    { guards },
  );
  expect(titles()).toEqual([]);
  expect(site.lines()).toEqual(["GET /"]);
});

test("one fault is reported under one kind", async () => {
  const { titles, inspector, page, inspect } = await inspected({
    "/": html(`<img src="/lost.png" alt="Lost"><script src="/lib.js"></script><script>lib.start()</script>
      <script>ready = fetch("/data"); ready.then((answer) => answer.json());</script>`),
    "/data": status(500),
  });
  await page.evaluate(
    z.null(),
    '() => { setTimeout(() => { const error = new Error("Boom"); console.error(error); throw error; }); }',
  );
  inspector.report({
    kind: "dead click",
    url: "http://127.0.0.1/",
    element: "button",
    title: "Nothing",
    evidence: "",
  });
  await inspect();
  expect(titles().sort()).toEqual([
    "Error: Boom",
    "GET /data fails",
    "GET /lib.js fails",
    "The image /lost.png does not load",
  ]);
});

test("a flood is bounded and leaves room for other kinds", async () => {
  const script =
    'for (let n = 1; n < 400; n++) console.error("x".repeat(1 + n % 90)); throw new Error("Last")';
  const { findings } = await inspected({ "/": html(`<script>${script}</script>`) });
  expect(findings().filter(({ kind }) => kind === "console error")).toHaveLength(20);
  expect(findings().at(-1).title).toBe("Error: Last");
});

test("axe runs out of the page's sight, under a strict policy, and again when something new shows", async () => {
  const strict = (_request, response) =>
    response
      .writeHead(200, { "content-type": "text/html", "content-security-policy": "default-src 'none'" })
      .end(html('<input name="a"><select hidden></select>'));
  const { page, inspect, findings } = await inspected({ "/": strict }, { accessibility: true });
  expect(await page.evaluate(z.string(), "() => typeof axe")).toBe("undefined");
  await page.evaluate(z.null(), '() => { document.querySelector("select").hidden = false; }');
  await inspect();
  expect(findings().map(({ element }) => element)).toEqual(['input[name="a"]', "select"]);
});

test("on void-cast the sandbox gives none, and a canvas that never appears is critical", async () => {
  const visit = async (url, wait_seconds) => {
    const spec = aSpec({ url, limits: { actions: 1, wait_seconds } });
    return eventsOf(await walked({ spec, browser, site: voidCast, mind: scriptedMind() }), "finding");
  };
  expect(await visit((await sandboxFor()).url, 20)).toEqual([]);
  const { url } = await servePages({ "/": html("Soon.") });
  expect(await visit(url, 1)).toMatchObject([{ kind: "page never loads", severity: "critical" }]);
});

test("an address that the walker made up is no broken link, and a page that hangs never loads", async () => {
  const { url } = await servePages({ "/": html("Hello."), "/hangs": () => {} });
  const paths = ["/guessed", "/hangs"];
  const select = async () => ({ reason: "Why not.", action: "navigate", args: { url: url + paths.shift() } });
  const spec = aSpec({ url, site: "web", limits: { actions: 2, wait_seconds: 2 } });
  const events = await walked({ spec, browser, site: web, mind: scriptedMind({ select }) });
  expect(eventsOf(events, "finding")).toMatchObject([{ kind: "page never loads", url: `${url}/hangs` }]);
});

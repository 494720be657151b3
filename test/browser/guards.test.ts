import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { z } from "zod";
import { Browser } from "../../src/browser/browser.js";
import { Guard } from "../../src/browser/rules.js";
import { rulesFor, servePages, sharedBrowser } from "../support/pages.js";
import { eventually, temporaryFolder } from "../support/workspace.js";

const browser = sharedBrowser();
const signal = new AbortController().signal;
const redirect = (location) => (_request, response) => response.writeHead(302, { location }).end();
// The whole window is the first element, so that a click needs no looking.
const covering = (markup) =>
  `<style>body > :first-child { position: fixed; inset: 0; width: 100%; height: 100%; display: block }</style><body>${markup}`;
const MIDDLE = { x: 150, y: 300 };

async function open(url, rules = {}, options = {}) {
  const evidence = [];
  const page = await browser.newPage({
    signal,
    rules: rulesFor(url, rules),
    onEvidence: (item) => evidence.push(item),
    ...options,
  });
  onTestFinished(() => page.close());
  await page.navigate(url, 20_000);
  const read = (script, ...args) => page.evaluate(z.any(), script, ...args);
  const noticed = () => eventually(() => page.compartment.takeNotices().join(" "));
  return { page, read, evidence, noticed };
}

test("no route leads to another origin, and the page stays as it was", async () => {
  const outside = await servePages({ "/": "outside" });
  const routes = {
    link: `<a href="${outside.url}">go</a>`,
    redirect: '<a href="/away">go</a>',
    tab: `<a href="${outside.url}" target="_blank">go</a>`,
    tabRedirect: '<a href="/away" target="_blank">go</a>',
    popup: `<button onclick="window.open('${outside.url}')">go</button>`,
    script: `<button onclick="location = '${outside.url}'">go</button>`,
    form: `<button form="f">go</button><form id="f" action="${outside.url}" method="post"></form>`,
    refresh: `<p>go</p><meta http-equiv="refresh" content="1; url=${outside.url}">`,
  };
  const pages = Object.entries(routes).map(([name, markup]) => [`/${name}`, covering(markup)]);
  const site = await servePages({
    "/": "home",
    "/away": redirect(outside.url),
    ...Object.fromEntries(pages),
  });
  const { page, read, noticed, evidence } = await open(site.url);
  for (const name of Object.keys(routes)) {
    await page.navigate(`${site.url}/${name}`, 20_000);
    await page.click(MIDDLE);
    expect(await noticed(), name).toContain("outside this site");
    expect(await read(() => location.pathname)).toBe(`/${name}`);
  }
  for (const url of [
    "file:///",
    "chrome://version",
    "view-source:http://127.0.0.1/",
    "data:text/html,hi",
    outside.url,
  ]) {
    await expect(page.navigate(url, 1000)).rejects.toMatchObject({ code: "navigation_refused" });
  }
  expect(outside.lines()).toEqual([]);
  expect(evidence.filter(({ url }) => !url?.endsWith("favicon.ico"))).toEqual([]);
});

test("an allowed origin opens, in a new tab too", async () => {
  const other = await servePages({ "/": "other" });
  const site = await servePages({ "/": covering(`<a href="${other.url}" target="_blank">go</a>`) });
  const { page, read, noticed } = await open(site.url, { allowedOrigins: [other.url] });
  await page.click(MIDDLE);
  expect(await noticed()).toContain("new tab");
  await eventually(async () => (await read(() => document.body?.textContent).catch(() => "")) === "other");
  expect(other.requests[0].headers["user-agent"]).toContain("voidwalk/");
  await page.closeTab();
  expect(await read(() => location.origin)).toBe(site.url);
});

test("on a read-only site no script can write, by any means", async () => {
  const site = await servePages({
    "/": "home",
    "/worker.js": (_request, response) =>
      response
        .writeHead(200, { "content-type": "text/javascript" })
        .end('fetch("/worker", { method: "POST" }).finally(() => postMessage(1))'),
  });
  // The rules name an unlisted host, and the test's own server stands in for it as an allowed origin.
  const { read, noticed, evidence } = await open(site.url, {
    url: "http://unlisted.invalid/",
    allowedOrigins: [site.url],
  });
  const closed = await read(async () => {
    navigator.sendBeacon("/beacon", "x");
    await fetch("/fetch", { method: "DELETE" }).catch(() => {});
    await fetch("/keepalive", { method: "POST", keepalive: true }).catch(() => {});
    await new Promise((onloadend) => {
      const request = Object.assign(new XMLHttpRequest(), { onloadend });
      request.open("PUT", "/xhr");
      request.send();
    });
    await new Promise((onmessage) => Object.assign(new Worker("/worker.js"), { onmessage }));
    await fetch("/");
    return [
      typeof navigator.serviceWorker,
      typeof SharedWorker,
      String(WebSocket.prototype.send).includes("native"),
    ];
  });
  expect(closed).toEqual(["undefined", "undefined", false]);
  expect(site.lines().filter((line) => !line.startsWith("GET"))).toEqual([]);
  expect(await noticed()).toContain("only read");
  expect(evidence.filter(({ method }) => method && method !== "GET")).toEqual([]);
});

test("a new tab is no way around the write guard", async () => {
  const site = await servePages({
    "/": covering('<a href="/tab" target="_blank">go</a>'),
    "/tab": `<script>fetch("/write", { method: "POST" }).catch(() => fetch("/after"))</script>`,
    "/form": covering(
      '<button form="f">go</button><form id="f" action="/write" method="post" target="_blank"></form>',
    ),
  });
  const viaLink = await open(site.url, { submits: 0 });
  await viaLink.page.click(MIDDLE);
  await eventually(() => site.lines().includes("GET /after"));
  const viaForm = await open(`${site.url}/form`, { submits: 0 });
  await viaForm.page.click(MIDDLE);
  expect(await viaForm.noticed()).toContain("nothing was sent");
  expect(site.lines()).not.toContain("POST /write");
});

test("writes go only to loopback and listed hosts, and a limit on submits holds", () => {
  const guard = new Guard(rulesFor("https://mine.example/", { writableHosts: ["mine.example"] }));
  expect(guard.refuseRequest("POST", "https://mine.example/api")).toBeNull();
  expect(guard.refuseRequest("POST", "https://tracker.example/")).toContain("Nothing may be sent");
  expect(guard.refuseNavigation("https://www.mine.example/")).toBeNull();

  const once = new Guard(rulesFor("http://localhost/", { submits: 1, mayLeavePage: false }));
  once.arrivedAt("http://localhost/form");
  expect(once.refuseRequest("POST", "http://localhost/form")).not.toBeNull();
  expect(once.refuseNavigation("http://localhost/other")).toContain("not leave");
  expect([
    once.beginAction(true),
    once.refuseRequest("POST", "http://localhost/form"),
    once.refuseNavigation("http://localhost/thanks"),
  ]).toEqual([null, null, null]);
  expect(once.beginAction(true)).toContain("not submit");
  expect(once.refuseRequest("POST", "http://localhost/form")).not.toBeNull();
});

test("downloads are off unless allowed", async () => {
  const file = (_request, response) =>
    response.writeHead(200, { "content-disposition": "attachment; filename=a.txt" }).end("a");
  const site = await servePages({ "/": covering('<a href="/file">get</a>'), "/file": file });
  const refused = await open(site.url);
  await refused.page.click(MIDDLE);
  expect(await refused.noticed()).toContain("Downloads are off");
  const downloadFolder = join(temporaryFolder(), "downloads");
  await (await open(site.url, { downloadFolder })).page.click(MIDDLE);
  await eventually(() => existsSync(join(downloadFolder, "a.txt")));
  expect(readdirSync(downloadFolder)).toEqual(["a.txt"]);
});

test("basic auth is given to the target alone, and a wrong password does not loop", async () => {
  const locked = (request, response) =>
    request.headers.authorization === `Basic ${btoa("ada:secret")}`
      ? response.end("inside")
      : response.writeHead(401, { "www-authenticate": "Basic" }).end("locked");
  const [site, other] = [await servePages({ "/": locked }), await servePages({ "/": locked })];
  const { page, read } = await open(site.url, {
    basicAuth: { username: "ada", password: "secret" },
    allowedOrigins: [other.url],
  });
  expect(await read(() => document.body.textContent)).toBe("inside");
  await page.navigate(other.url, 20_000).catch(() => {});
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  const wrong = await open(site.url, { basicAuth: { username: "ada", password: "no" } });
  expect(wrong.evidence).toContainEqual(expect.objectContaining({ destination: "page", status: 401 }));
});

test("a dialog does not hang the click that opened it", async () => {
  const site = await servePages({
    "/": covering("<button onclick=\"document.title = prompt('Name?')\">ask</button>"),
  });
  const { page, read } = await open(site.url);
  await page.click(MIDDLE);
  expect(await eventually(() => page.compartment.dialog)).toMatchObject({ type: "prompt", message: "Name?" });
  await expect(read(() => 1)).rejects.toMatchObject({ code: "dialog_open" });
  await page.answerDialog(true, "Ada");
  expect(await read(() => document.title)).toBe("Ada");
});

test("exceptions, console errors and failed requests are evidence", async () => {
  const site = await servePages({
    "/": '<img src="/gone.png"><script>console.error("bad", 1, new RangeError("far")); fetch("/api"); Promise.reject(new Error("later")); null.x</script>',
  });
  const { evidence } = await open(site.url);
  const relevant = () => evidence.filter(({ url }) => !url?.endsWith("favicon.ico"));
  await eventually(() => relevant().length >= 5);
  expect(
    relevant()
      .map((item) => `${item.kind}: ${item.text ?? `${item.status} ${item.destination}`}`)
      .sort(),
  ).toEqual([
    "console error: bad 1 RangeError: far",
    "exception: Error: later",
    expect.stringContaining("exception: TypeError"),
    "failed request: 404 ",
    "failed request: 404 image",
  ]);
});

test("walkers name themselves, share no storage, and may come on a phone", async () => {
  const site = await servePages({ "/": '<meta name="viewport" content="width=device-width">' });
  const swap = () => [
    localStorage.getItem("who"),
    localStorage.setItem("who", "me") ?? innerWidth,
    navigator.maxTouchPoints,
  ];
  expect(await (await open(site.url)).read(swap)).toEqual([null, 1280, 0]);
  expect(await (await open(site.url, {}, { device: "mobile" })).read(swap)).toEqual([null, 390, 5]);
  expect(site.requests.map(({ headers }) => headers["user-agent"])).toEqual([
    expect.stringMatching(/Chrome\/.* voidwalk\/\d+\.\d+\.\d+$/),
    expect.stringMatching(/Mobile.* voidwalk\//),
  ]);
});

test("a browser that dies at once fails every walker with one explanation", async () => {
  const broken = new Browser({ ...inject("binaries"), browser: "/bin/false" }, false);
  const attempt = () =>
    broken.newPage({ signal, rules: rulesFor("http://localhost/") }).catch((error) => error);
  const [first, second] = await Promise.all([attempt(), attempt()]);
  expect(first.message).toContain("Chromium did not start");
  expect(second).toBe(first);
  await broken.close();
});

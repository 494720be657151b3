import { expect, test } from "vitest";
import { sharedBrowser } from "../support/pages.js";
import { aSpec } from "../support/walks.js";
import { visiting } from "./web-visitor.js";

const browser = sharedBrowser();
const silent = () => {};
const opener = (name, call) => `<button onclick="window.open(${call})">${name}</button>`;

test("a popup of the same origin is read, whether or not a page comes", async () => {
  const v = await visiting(browser, {
    "/": opener("Page", "'/page'") + opener("File", "'/file'") + opener("Mail", "'mailto:a@shop.test'"),
    "/page": "<h1>In the popup</h1>",
    "/file": (_, response) => response.writeHead(200, { "content-disposition": "attachment" }).end("x"),
  });
  expect((await v.click("Page")).text).toContain("new tab");
  expect(v.seen.text).toContain("# In the popup");
  await v.use("back");
  expect((await v.click("Mail")).text).toContain("Only http and https");
  expect((await v.click("File")).text).toContain("got no page");
  expect(v.seen.url).toBe(`${v.server.url}/`);
  expect(v.findings()).toEqual([]);
});

test("a new tab that gets no answer is closed and reported, and the walk goes on", async () => {
  const v = await visiting(
    browser,
    {
      "/": `<a href="/silent" target="_blank">Terms</a>
        <script>fetch("/poll").catch(() => document.body.append("Cut off"))</script>`,
      "/silent": silent,
      "/poll": silent,
    },
    { limits: { ...aSpec().limits, wait_seconds: 3 } },
  );
  expect(await v.click("Terms")).toMatchObject({ ok: false, text: expect.stringContaining("did not load") });
  expect(v.seen.text).toContain('link "Terms"');
  expect(v.seen.text).not.toContain("Cut off");
  expect(v.findings()).toEqual(["page never loads: /silent"]);
});

test("frames that are lazy or unanswered do not hold up the page, and are read once they load", async () => {
  const v = await visiting(browser, {
    "/": `<button onclick="lazy.loading = 'eager'">Load</button><iframe src="/silent"></iframe>
      <iframe id="editor"></iframe><script>editor.contentDocument.body.append("Written in")</script>
      <div style="height: 20000px"></div>
      <iframe id="lazy" loading="lazy" src="/map"></iframe><iframe loading="lazy" sandbox src="/map"></iframe>`,
    "/silent": silent,
    "/map": "<h1>The map</h1>",
  });
  expect(v.seen.text).toContain("Written in");
  expect(v.seen.text).not.toContain("The map");
  await v.click("Load");
  expect(v.seen.text).toContain("# The map");
});

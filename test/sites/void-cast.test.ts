import { afterAll, expect, inject, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { Browser } from "../../src/browser/browser.js";
import { Canvas } from "../../src/sites/void-cast/canvas.js";
import { raiseCurtain } from "../../src/sites/void-cast/in-page.js";
import { linkTo, positionIn } from "../../src/sites/void-cast/position.js";
import { voidCast } from "../../src/sites/void-cast/site.js";
import { WritePacer } from "../../src/sites/write-pacer.js";
import { eventsOf } from "../../src/trace/events.js";
import { attemptsOf } from "../../src/trace/outcome.js";
import { Trace } from "../../src/trace/trace.js";
import { servePages } from "../support/pages.js";
import { aSpec, defaultConfig, sandboxFor } from "../support/walks.js";
import { eventually } from "../support/workspace.js";

const browser = new Browser(inject("binaries"), false);
afterAll(() => browser.close());

function visitTo(url, { limits = {}, ...parts } = {}) {
  const spec = aSpec({ url, limits });
  const trace = new Trace(spec.session_id, []);
  const visit = voidCast.visit({
    spec,
    trace,
    browser,
    credentials: {},
    wording: defaultConfig.status_config,
    pacer: new WritePacer(0),
    signal: new AbortController().signal,
    invite: () => ({ friendSessionId: spec.session_id }),
    ...parts,
  });
  onTestFinished(() => visit.close());
  const use = (name, args = {}) => visit.tools.find((tool) => tool.name === name).handler(args);
  return { ...visit, use, events: trace.events };
}

async function opened(url, parts = {}) {
  const visit = visitTo(url, parts);
  expect(await visit.open()).toEqual({ ok: true, text: "The site opens." });
  return visit;
}

const squeezed = (text) => text.replace(/\s/g, "");

test("emoji, Japanese, Arabic and several lines each arrive as one intact message", async () => {
  const sandbox = await sandboxFor({ messages: [] });
  const visit = await opened(sandbox.url);
  const texts = [
    `a${"🌙".repeat(20)} 👩‍👩‍👧`,
    "夜の海は静かで、".repeat(9),
    "مرحبًا أيها الغرباء، هل من أحد هنا؟",
    "one\ntwo\r\n\tthree",
    "<b>&amp;'\"</b>",
  ];
  for (const text of texts) expect((await visit.use("send_message", { text })).ok).toBe(true);
  expect(sandbox.casts().map(({ text }) => squeezed(text))).toEqual(texts.map(squeezed));
  expect(sandbox.casts().every(({ text }) => text.isWellFormed())).toBe(true);
  expect(attemptsOf(visit.events).map((sent) => sent.site_message_id)).toEqual(
    sandbox.casts().map(({ id }) => id),
  );
  expect((await visit.observe()).items.map(({ is_own }) => is_own)).toEqual(texts.map(() => true));
});

test("refusals reach the walker with their reason, however late they come", async () => {
  const sandbox = await sandboxFor({ messages: [], rateLimit: 1, replyDelayMs: 300 });
  const pacer = new WritePacer(0);
  const visit = await opened(sandbox.url, { pacer });
  const tooLong = await visit.use("send_message", { text: "word ".repeat(400) });
  expect(tooLong).toMatchObject({ ok: false, text: expect.stringMatching(/not sent.*too long/i) });
  expect((await visit.use("send_message", { text: "first" })).ok).toBe(true);
  const limited = await visit.use("send_message", { text: "second" });
  expect(limited).toMatchObject({ ok: false, text: expect.stringMatching(/not sent.*too many/i) });
  expect(attemptsOf(visit.events).map(({ status }) => status)).toEqual(["refused", "sent", "refused"]);
  expect(sandbox.casts().map(({ text }) => text)).toEqual(["first"]);
  expect(pacer.waitMs()).toBeGreaterThan(10_000);
});

test("a message whose reply never comes stays on record as unconfirmed", async () => {
  const sandbox = await sandboxFor({ messages: [], replyDelayMs: 60_000 });
  const stop = new AbortController();
  const visit = await opened(sandbox.url, { signal: stop.signal });
  const sending = visit.use("send_message", { text: "lost?" });
  await eventually(() => sandbox.casts().length === 1);
  stop.abort();
  await expect(sending).rejects.toThrow();
  expect(attemptsOf(visit.events)).toMatchObject([{ status: "unconfirmed", text: "lost?" }]);
});

test("a reply goes next to a message the walker saw, even from far away, and to no other", async () => {
  const messages = [
    { text: "is anyone there", x: 300, y: -100 },
    { text: "never seen", x: -4990, y: 4990 },
  ];
  const sandbox = await sandboxFor({ messages, still: true });
  const visit = await opened(sandbox.url);
  expect((await visit.observe()).text).toBe("m1 (new): is anyone there");
  for (const direction of ["right", "right", "up"]) await visit.use("move_around", { direction });
  const away = await visit.observe();
  expect(away.items).toEqual([]);
  expect(away.position).toEqual({ x: Math.round(1800 / 0.7), y: Math.round(-480 / 0.7) });

  expect((await visit.use("respond_to_message", { reply_to: "m2", text: "hello" })).text).toContain(
    "Use one of: m1",
  );
  expect((await visit.use("respond_to_message", { reply_to: "M1", text: "I am" })).ok).toBe(true);
  const [original, , reply] = sandbox.casts();
  expect(Math.hypot(reply.x - original.x, reply.y - original.y)).toBeLessThan(200);
  expect(attemptsOf(visit.events)).toMatchObject([
    { reply_to: { site_message_id: original.id, text: "is anyone there" } },
  ]);
  expect(eventsOf(visit.events, "message_seen")).toHaveLength(1);
});

test("exploring returns once the view has stopped, and windows are read and closed", async () => {
  const visit = await opened((await sandboxFor({ seed: "1" })).url);
  for (const window of ["about", "support", "terms"]) {
    expect((await visit.use("open_window", { window })).learned.fact.length).toBeGreaterThan(60);
  }
  expect((await visit.use("press_explore")).ok).toBe(true);
  const landed = await visit.observe();
  expect(landed.position).not.toEqual({ x: 0, y: 0 });
  await visit.use("open_window", { window: "about" });
  expect((await visit.observe()).url).toBe(landed.url);
});

test("one walker finds what another has just posted, once", async () => {
  const sandbox = await sandboxFor({ messages: ["old"] });
  const [writer, reader] = await Promise.all([opened(sandbox.url), opened(sandbox.url)]);
  await writer.use("send_message", { text: "fresh" });
  await eventually(async () => (await reader.use("check_new_messages")).text.includes("(new): fresh"));
  expect((await reader.use("check_new_messages")).text).toContain("Nobody");
  expect((await writer.use("check_new_messages")).text).toContain("Nobody");
});

test("an invite from beyond the edge carries a link that loads", async () => {
  const sandbox = await sandboxFor({ messages: [] });
  const invite = vi.fn(() => ({ refusal: "Full." }));
  const visit = await opened(linkTo(sandbox.url, { x: 4900, y: 0 }), { invite });
  await visit.use("move_around", { direction: "right" });
  const result = await visit.use("invite_friend", { friend_name: "Ada", language: "English", text: "Come" });
  expect(result).toMatchObject({ ok: false, text: "Your invite was not delivered. Full." });
  const [[{ url }]] = invite.mock.calls;
  expect(positionIn(url)).toEqual({ x: 5000, y: 0 });
  await opened(url);
});

test("a page that never shows a canvas, or no server at all, is explained", async () => {
  const sandbox = await sandboxFor();
  const far = await visitTo(`${sandbox.url}/zzzz-zzzz`, { limits: { wait_seconds: 3 } }).open();
  expect(far).toMatchObject({ ok: false, text: expect.stringContaining("beyond 5000 units") });
  const shop = await servePages({ "/": "<h1>Shop</h1>" });
  const other = visitTo(shop.url, { limits: { wait_seconds: 2 } });
  expect((await other.open()).text).toMatch(/is not a void-cast.*--site web/);
  await other.close();
  expect(eventsOf(other.events, "finding").map(({ kind }) => kind)).not.toContain("page never loads");
  await sandbox.close();
  expect((await visitTo(sandbox.url).open()).text).toMatch(/ERR_CONNECTION_REFUSED.*server is running/);
});

test("an unlisted host gets no tools that write, and the walker is told", () => {
  const visit = visitTo("https://unlisted.invalid/");
  expect(visit.tools.map(({ name }) => name)).not.toContain("send_message");
  expect(visit.tools.map(({ name }) => name)).not.toContain("respond_to_message");
  expect(visit.notes.join()).toContain("only read");
});

test("messages are painted only for a picture, and are read where they would be painted", async () => {
  const messages = [
    { text: "east", x: 400, y: 0 },
    { text: "north", x: 0, y: -300 },
    { text: "out of sight", x: 0, y: 900 },
  ];
  const sandbox = await sandboxFor({ messages, still: true });
  const newPage = vi.spyOn(browser, "newPage");
  onTestFinished(() => newPage.mockRestore());
  const visit = await opened(sandbox.url);
  const page = await newPage.mock.results[0].value;
  const canvas = new Canvas(page, 20_000);
  const painted = () =>
    page.evaluate(z.array(z.unknown()), () =>
      [...document.querySelectorAll("text")]
        .filter((text) => text.getBBox().width > 0)
        .map((text) => ({
          x: text.getScreenCTM().e - innerWidth / 2,
          y: text.getScreenCTM().f - innerHeight / 2,
        })),
    );

  await visit.use("move_around", { direction: "up" });
  const bare = await page.screenshot();
  expect(await visit.screenshot()).not.toBe(bare);
  expect(await painted()).toEqual([]);

  const read = await Promise.all(sandbox.casts().map(({ id }) => canvas.find(id)));
  await page.evaluate(z.null(), raiseCurtain);
  for (const { x, y } of read)
    expect(await painted()).toContainEqual({ x: expect.closeTo(x), y: expect.closeTo(y) });
  expect(read.filter(({ inView }) => inView).map(({ text }) => text)).toEqual(["north"]);
});

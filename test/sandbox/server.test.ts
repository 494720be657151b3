import { expect, onTestFinished, test } from "vitest";
import { UsageError } from "../../src/config/errors.js";
import { RateLimit } from "../../src/sandbox/rate-limit.js";
import { startSandbox } from "../../src/sandbox/server.js";

async function start(options = {}) {
  const sandbox = await startSandbox({ messages: [], ...options });
  onTestFinished(() => sandbox.close());
  const get = (path) => fetch(sandbox.url + path);
  const post = (body) =>
    fetch(`${sandbox.url}/api/cast`, {
      method: "POST",
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  return { ...sandbox, get, post };
}

const HELLO = { text: "hello", x: 1, y: -2.5 };

test("a post is wrapped, stored and returned", async () => {
  const { post, casts } = await start();
  const response = await post({ ...HELLO, text: `${"あ".repeat(31)}\nyes` });
  const cast = await response.json();
  expect(response.status).toBe(201);
  expect(cast).toEqual({
    id: expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/),
    text: `${"あ".repeat(30)}\nあ yes`,
    x: 1,
    y: -2.5,
    fontSize: expect.any(Number),
    driftDirection: expect.any(Number),
    driftSpeed: expect.toSatisfy((speed) => speed >= 2 && speed <= 5),
    createdAt: expect.stringMatching(/^\d{4}-.*Z$/),
  });
  expect(casts()).toEqual([cast]);
});

test.each([
  ["broken JSON", "{", /JSON object/],
  ["no position", { text: "hello" }, /x and y/],
  ["a number for text", { ...HELLO, text: 1 }, /string/],
  ["blank text", { ...HELLO, text: " \n" }, /empty/],
  ["31 lines", { ...HELLO, text: "x".repeat(901) }, /too long/],
  ["a huge body", { ...HELLO, text: "x".repeat(200_000) }, /bytes/],
])("%s is refused with the reason", async (_, body, reason) => {
  const { post, casts } = await start();
  const response = await post(body);
  expect(response.status).toBe(400);
  expect(await response.json()).toEqual({ error: expect.stringMatching(reason) });
  expect(casts()).toEqual([]);
});

test("posts over the rate limit get 429 and Retry-After", async () => {
  const { post, casts } = await start({ rateLimit: 2, rateWindowMs: 600_000 });
  const responses = [await post(HELLO), await post(HELLO), await post(HELLO)];
  expect(responses.map(({ status }) => status)).toEqual([201, 201, 429]);
  expect(Number(responses[2].headers.get("retry-after"))).toBeGreaterThan(500);
  expect(await responses[2].json()).toEqual({ error: expect.stringMatching(/Too many/) });
  expect(casts()).toHaveLength(2);
});

test("each address has its own window, which ends", () => {
  const limit = new RateLimit(1, 10_000);
  const waits = [limit.take("a", 0), limit.take("a", 500), limit.take("b", 500), limit.take("a", 10_000)];
  expect(waits).toEqual([0, 10, 0, 0]);
});

test("a delayed reply comes after the message is stored", async () => {
  const { post, casts, close } = await start({ replyDelayMs: 600_000 });
  const reply = post(HELLO).catch(() => "cut off");
  await expect.poll(casts, { timeout: 10_000 }).toHaveLength(1);
  await close();
  expect(await reply).toBe("cut off");
});

test("the list, newest first, catches up with a post", async () => {
  const { get, post } = await start({ messages: ["first"] });
  const texts = async () => (await (await get("/api/casts")).json()).map(({ text }) => text);
  expect(await texts()).toEqual(["first"]);
  await post(HELLO);
  await expect.poll(texts, { timeout: 10_000 }).toEqual(["hello", "first"]);
});

test("the event stream carries missed and new messages, and ends on close", async () => {
  const { get, post, close } = await start({ messages: ["known", "unknown"] });
  const reader = (await get("/api/sse?after=1")).body.pipeThrough(new TextDecoderStream()).getReader();
  await post(HELLO);
  let stream = "";
  while (!stream.includes("hello")) stream += (await reader.read()).value;
  expect(stream).toMatch(
    /event: missed\nid: 2\ndata: .*"unknown".*\n\nevent: message\nid: 3\ndata: .*"hello"/,
  );
  expect(stream).not.toContain('"known"');
  await close();
  await expect(reader.read()).rejects.toThrow();
});

test("a seed fixes everything but the time, and still stops the drift", async () => {
  const castsOf = async (options) =>
    (await start({ messages: ["a", "b"], ...options })).casts().map(({ createdAt: _, ...rest }) => rest);
  expect(await castsOf({ seed: "1" })).toEqual(await castsOf({ seed: "1" }));
  expect(await castsOf({ seed: "1" })).not.toEqual(await castsOf({ seed: "2" }));
  expect((await castsOf({ still: true })).map(({ driftSpeed }) => driftSpeed)).toEqual([0, 0]);
});

test("it serves its health, the page at any position and only the client's files", async () => {
  const { get } = await start();
  expect(await (await get("/health")).json()).toEqual({ status: "ok" });
  expect(await (await get("/4c92-4c92")).text()).toContain('<html lang="en"');
  expect((await get("/assets/favicon.svg")).headers.get("content-type")).toBe("image/svg+xml");
  for (const path of ["/assets/missing.js", "/assets/wrap.d.ts", "/api/missing"]) {
    expect((await get(path)).status).toBe(404);
  }
});

test("a taken port and an unfit message are usage errors", async () => {
  const port = Number(new URL((await start()).url).port);
  const error = await startSandbox({ port }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toMatch(/is in use.*another port/);
  await expect(startSandbox({ messages: ["fine", ""] })).rejects.toThrow(/message 2: .*empty/);
});

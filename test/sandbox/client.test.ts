import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { destinations } from "../../sandbox/explore.js";
import { pathOf, positionOf } from "../../sandbox/position.js";
import { findBinaries } from "../../src/browser/binaries.js";
import { Browser } from "../../src/browser/browser.js";
import { startSandbox } from "../../src/sandbox/server.js";
import { rulesFor } from "../support/pages.js";

let browser: Browser;
beforeAll(async () => {
  browser = new Browser(await findBinaries({ headed: false }, () => {}), false);
});
afterAll(() => browser.close());

function recordProblems() {
  window.problems = [];
  window.addEventListener("error", (event) => window.problems.push(event.message ?? "failed to load"), true);
  window.addEventListener("unhandledrejection", (event) => window.problems.push(String(event.reason)));
}

async function visit(options, path = "/") {
  const sandbox = await startSandbox(options);
  const page = await browser.newPage({
    signal: new AbortController().signal,
    rules: rulesFor(sandbox.url),
    preload: [recordProblems],
  });
  onTestFinished(async () => {
    await page.close();
    await sandbox.close();
  });
  const read = (script, ...args) => page.evaluate(z.any(), script, ...args);
  const count = (selector) => read((query) => document.querySelectorAll(query).length, selector);
  const until = (look) => expect.poll(look, { timeout: 15_000 });
  const click = async (selector) => {
    const box = await read((query) => document.querySelector(query).getBoundingClientRect(), selector);
    await page.click({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  };
  const type = async (text) => {
    await click("input");
    await read((words) => document.execCommand("insertText", false, words), text);
  };
  const textOf = (selector) => read((query) => document.querySelector(query)?.textContent, selector);
  const open = async (to) => {
    await page.navigate(sandbox.url + to, 15_000);
    if (positionOf(to)) await until(() => count("input")).toBe(1);
  };
  await open(path);
  return { sandbox, page, read, count, until, click, type, textOf, open };
}

const MESSAGES = "svg > g.cloud-group > text[data-id]";

test("a visitor reads, drags, sends, is refused and opens a window", async () => {
  const { sandbox, page, read, count, until, click, type, textOf } = await visit({ rateLimit: 1 });
  expect(await count(MESSAGES)).toBe(sandbox.casts().length);
  const inView = await read(
    (query) =>
      [...document.querySelectorAll(query)]
        .map((text) => text.getBoundingClientRect())
        .filter((box) => box.left > 0 && box.top > 0 && box.right < innerWidth && box.bottom < innerHeight),
    MESSAGES,
  );
  expect(inView).toHaveLength(7);
  expect(await read(() => location.pathname)).toBe("/");

  await page.drag({ x: 400, y: 400 }, { x: 540, y: 330 });
  expect(await read(() => location.pathname)).toBe(pathOf({ x: -200, y: 100 }));

  await type("<b>hello</b> 世界");
  await page.press("Enter");
  await until(() => textOf(`${MESSAGES}:last-child`)).toBe("<b>hello</b> 世界");
  const scale = () => read(() => document.querySelector("text:last-child").getCTM().a / 0.7);
  expect(await scale()).toBeGreaterThan(1.01);
  expect(sandbox.casts().at(-1)).toMatchObject({ x: -200, y: 100 });
  await until(() => read(() => document.querySelector("input").value)).toBe("");

  await type("again");
  await click("input + button");
  await until(() => textOf(".dock > p")).toMatch(/Too many messages/);
  expect(await read(() => document.querySelector("input").value)).toBe("again");
  expect(await count("svg.lucide-forward")).toBe(0);

  await type("x".repeat(901));
  expect(await textOf(".dock > p")).toMatch(/too long/);
  expect(await count("input + button:disabled")).toBe(1);

  await click("nav > button");
  expect(await textOf(".modal-content")).toMatch(/voidwalk's practice site/);
  await page.press("Escape");
  expect(await count(".modal-content")).toBe(0);

  await until(scale).toBeCloseTo(1, 5);
  expect(await read(() => window.problems)).toEqual([]);
});

test("the input ignores a value that a script assigns", async () => {
  const { read, count } = await visit({ messages: [] });
  await read(() => {
    const input = document.querySelector("input");
    input.value = "assigned";
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  expect(await count("input + button:disabled")).toBe(1);
});

test("with a seed, explore goes to the same place after each page load", async () => {
  const { read, until, click, open } = await visit({ seed: "s", messages: [] });
  const seed = await read(() => Number(document.documentElement.dataset.exploreSeed));
  for (const start of ["/", pathOf({ x: 5000, y: -5000 })]) {
    await open(start);
    await click("svg.lucide-shuffle");
    await until(() => read(() => location.pathname)).toBe(pathOf(destinations(seed)()));
  }
});

test("a hidden page misses messages, and catches up on the next input", async () => {
  const { sandbox, page, read, count, until } = await visit({ messages: ["first"] });
  await read(() => {
    Object.defineProperty(document, "hidden", { value: true, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
    delete document.hidden;
  });
  await fetch(`${sandbox.url}/api/cast`, { method: "POST", body: '{"text":"second","x":0,"y":0}' });
  await read(() => fetch("/health").then(() => null));
  expect(await count(MESSAGES)).toBe(1);
  await page.press("Escape");
  await until(() => count(MESSAGES)).toBe(2);
});

test("a far link stays on the loading line", async () => {
  const { read, count, until, textOf } = await visit({}, pathOf({ x: 5001, y: 0 }));
  await until(() => read(() => document.readyState)).toBe("complete");
  await read(() => fetch("/api/casts").then((response) => response.json()));
  expect(await textOf("main")).toMatch(/Loading/);
  expect(await count("input")).toBe(0);
});

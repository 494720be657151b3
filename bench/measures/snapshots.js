// The `web` site's snapshot beside Playwright's ARIA snapshot, in the same Chromium build and viewport.

import { once } from "node:events";
import { createServer } from "node:http";
import { chromium } from "playwright-core";
import { findBinaries } from "../../dist/src/browser/binaries.js";
import { Browser } from "../../dist/src/browser/browser.js";
import { DEVICES } from "../../dist/src/browser/page.js";
import { watchHandlers } from "../../dist/src/sites/web/in-page/watch-handlers.js";
import { View } from "../../dist/src/sites/web/view.js";
import { PAGES } from "../pages.js";
import { amount, median } from "../table.js";

const LOAD_MS = 30_000;

/** The first snapshot of a page installs scripts, on both sides, and is not timed. */
async function timed(repeats, snapshot) {
  const { length } = await snapshot();
  const times = [];
  while (times.length < repeats) {
    const startedAt = performance.now();
    await snapshot();
    times.push(performance.now() - startedAt);
  }
  return { length, ms: median(times) };
}

async function ours(browser, url, repeats) {
  const rules = { url, allowedOrigins: [], writableHosts: [], mayLeavePage: true, submits: null };
  const page = await browser.newPage({
    signal: new AbortController().signal,
    rules: { ...rules, downloadFolder: null, basicAuth: null },
    preload: [watchHandlers],
  });
  await page.navigate(url, LOAD_MS);
  const view = new View(page, []);
  return timed(repeats, async () => (await view.snapshot()).lines.join("\n")).finally(() => page.close());
}

async function theirs(browser, url, repeats) {
  const page = await browser.newPage({ viewport: DEVICES.desktop });
  await page.goto(url);
  return timed(repeats, () => page.locator("body").ariaSnapshot()).finally(() => page.close());
}

export async function snapshots(size) {
  const binaries = await findBinaries({ headed: false }, console.error);
  const playwright = await chromium.launch({ executablePath: binaries.browser });
  const browser = new Browser(binaries, false);
  const server = createServer((request, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(PAGES[request.url.slice(1)]?.html),
  );
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const rows = [];
    for (const [index, { name }] of PAGES.entries()) {
      const url = `http://127.0.0.1:${server.address().port}/${index}`;
      const [own, other] = [await ours(browser, url, size(9, 1)), await theirs(playwright, url, size(9, 1))];
      const words = ({ length, ms }) => `${amount(length, "characters")} in ${amount(ms, "ms")}`;
      rows.push({
        measure: `Snapshot of ${name} (ours is bounded)`,
        ours: words(own),
        against: `${words(other)} (Playwright)`,
        ratio: `size ${(own.length / other.length).toFixed(2)}, time ${(own.ms / other.ms).toFixed(2)}`,
      });
    }
    return rows;
  } finally {
    server.close();
    await Promise.all([playwright.close(), browser.close()]);
  }
}

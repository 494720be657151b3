import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, inject, onTestFinished } from "vitest";
import { Browser } from "../../src/browser/browser.js";

/** One Chromium for the calling test file. */
export function sharedBrowser() {
  const browser = new Browser(inject("binaries"), false);
  afterAll(() => browser.close());
  return browser;
}

export function rulesFor(url, overrides = {}) {
  const rules = {
    allowedOrigins: [],
    writableHosts: [],
    mayLeavePage: true,
    submits: null,
    downloadFolder: null,
    basicAuth: null,
  };
  return { url, ...rules, ...overrides };
}

/** Serves routes on loopback for one test. A route is HTML, or a `(request, response)` handler. */
export async function servePages(routes, cleanUp = onTestFinished) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://test").pathname;
    const route = routes[path];
    if (path !== "/favicon.ico")
      requests.push({ line: `${request.method} ${path}`, headers: request.headers });
    if (typeof route === "function") return route(request, response);
    response.writeHead(route === undefined ? 404 : 200, { "content-type": "text/html; charset=utf-8" });
    response.end(route ?? "Not found");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(() => {
    server.close();
    server.closeAllConnections();
  });
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    lines: () => requests.map(({ line }) => line),
    server,
  };
}

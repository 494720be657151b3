import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { Hono } from "hono";
import { packagePath } from "../config/package.js";
import { Random } from "../persona/random.js";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

const read = (name: string) => readFile(packagePath(`sandbox/${name}`), "utf8");

/** The client's files. Any other path is a position, and gets the page. */
export function pageRoutes(seed: string | undefined) {
  const exploreSeed = seed === undefined ? "" : new Random(seed, "explore").integer(1, 2 ** 31 - 2);
  const pages = new Hono();

  pages.get("/assets/:name", async (c) => {
    const name = c.req.param("name");
    const type = /^[a-z-]+\.[a-z]+$/.test(name) && CONTENT_TYPES[extname(name)];
    const content = type && (await read(name).catch(() => undefined));
    return type && content ? c.body(content, 200, { "Content-Type": type }) : c.notFound();
  });

  pages.get("*", async (c) => {
    const page = await read("index.html");
    return c.html(page.replace('data-explore-seed=""', `data-explore-seed="${exploreSeed}"`));
  });
  return pages;
}

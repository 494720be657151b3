import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { UsageError, VoidwalkError } from "../../src/config/errors.js";

// One plain file name, so no path can lead out of the folder.
const FILE = ":file{[\\w-][\\w.-]*}";

/** The built front end. It does its own routing, so any path that names no file gets index.html. */
export function pageRoutes(folder: string): Hono {
  const serve = async (file: string, caching: string) => {
    const content = await readFile(join(folder, file)).catch(() => undefined);
    const headers = {
      "Content-Type": getMimeType(file) ?? "application/octet-stream",
      "Cache-Control": caching,
    };
    return content && new Response(new Uint8Array(content), { headers });
  };
  return new Hono()
    .get(`/assets/${FILE}`, async (c) => {
      const asset = await serve(`assets/${c.req.param("file")}`, "private, max-age=31536000, immutable");
      if (asset) return asset;
      throw new UsageError("not_found", "There is no such file. Reload the page.");
    })
    .get(`/${FILE}`, async (c, next) => (await serve(c.req.param("file"), "no-cache")) ?? next())
    .get("*", async () => {
      const page = await serve("index.html", "no-cache");
      if (page) return page;
      throw new VoidwalkError("web_missing", "The dashboard's pages are not built. Run: make build");
    });
}

import { pathToFileURL } from "node:url";
import { z } from "zod";
import { messageOf, UsageError } from "../config/errors.js";
import { suggest } from "../config/read-yaml.js";
import { type Config, SITE_NAMES } from "../config/schema.js";
import type { Site } from "./site.js";

const moduleSchema = z.object({
  default: z.custom<Site>(
    (site) => z.object({ description: z.string(), visit: z.function() }).safeParse(site).success,
  ),
});

/** A bundled site, or one of the modules under `sites` in this process's own configuration. */
export async function siteNamed(name: string, modules: Config["sites"]): Promise<Site> {
  const file = Object.hasOwn(modules, name) ? modules[name] : undefined;
  if (file) return loadModule(name, file);
  if (name === "void-cast") return (await import("./void-cast/site.js")).voidCast;
  if (name === "web") return (await import("./web/site.js")).web;
  const known = [...SITE_NAMES, ...Object.keys(modules)];
  throw new UsageError("site_unknown", `There is no site "${name}". ${suggest(name, known)}`);
}

async function loadModule(name: string, file: string): Promise<Site> {
  const loaded: unknown = await import(pathToFileURL(file).href).catch((cause: unknown) => {
    throw new UsageError(
      "site_invalid",
      `Cannot load ${file}: ${messageOf(cause)}. Fix it, or correct sites.${name}.`,
      { cause },
    );
  });
  const site = moduleSchema.safeParse(loaded).data?.default;
  if (site) return site;
  throw new UsageError(
    "site_invalid",
    `${file} exports no site. End it with: export default defineSite({ … })`,
  );
}

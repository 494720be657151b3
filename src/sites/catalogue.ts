import { UsageError } from "../config/errors.js";
import { suggest } from "../config/read-yaml.js";
import type { Site } from "./site.js";
import { voidCast } from "./void-cast/site.js";
import { web } from "./web/site.js";

const SITES: Readonly<Record<string, Site>> = { "void-cast": voidCast, web };

export function siteNamed(name: string): Site {
  const site = SITES[name];
  if (site) return site;
  throw new UsageError("site_unknown", `There is no site "${name}". ${suggest(name, Object.keys(SITES))}`);
}

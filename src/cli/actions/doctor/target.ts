import { messageOf } from "../../../config/errors.js";
import { mayWrite } from "../../../config/hosts.js";
import { USER_AGENT_TOKEN } from "../../../config/package.js";
import type { Config } from "../../../config/schema.js";
import { maskedUrl } from "../../../config/secrets.js";
import { siteNamed } from "../../../sites/catalogue.js";
import { fail, ok, type Verdict, warn } from "./check.js";

const REMEDY = "Start the site, or correct --url, VOIDWALK_URL or root_url.";
/** A site may turn a bare request away and still let a browser in. */
const GUARDED = [401, 403, 429];

export async function checkTarget({
  site,
  sites,
  root_url,
  writable_hosts,
  wait_timeout,
}: Config): Promise<Verdict> {
  if (Object.hasOwn(sites, site)) await siteNamed(site, sites);
  if (!root_url) {
    if (site === "void-cast") return ok("The bundled sandbox, which each run starts.");
    return warn(`The site ${site} has no address. Pass --url, or set root_url or VOIDWALK_URL.`);
  }
  const address = maskedUrl(root_url);
  let response: Response;
  try {
    response = await fetch(root_url, {
      headers: { "user-agent": USER_AGENT_TOKEN },
      redirect: "manual",
      signal: AbortSignal.timeout(Math.ceil(wait_timeout * 1000)),
    });
    await response.body?.cancel();
  } catch (error) {
    const cause = error instanceof Error && error.cause ? error.cause : error;
    return fail(`Cannot reach ${address}: ${messageOf(cause)}. ${REMEDY}`);
  }
  const answer = `${address} answers with HTTP ${response.status}.`;
  if (GUARDED.includes(response.status)) return warn(`${answer} Check that the site lets walkers in.`);
  if (response.status >= 400) return fail(`${answer} ${REMEDY}`);
  const rights = mayWrite(root_url, writable_hosts)
    ? "Walkers may post."
    : "Walkers only read. If the site is yours, add it to writable_hosts.";
  const kind =
    site === "void-cast" ? "\nA run takes it for a void-cast. For any other site, use --site web." : "";
  return ok(`${answer} ${rights}${kind}`);
}

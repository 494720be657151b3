import type { PageOptions } from "../browser/open-page.js";
import type { Page } from "../browser/page.js";
import { axeLoader } from "./inspection/accessibility.js";
import type { VisitContext } from "./site.js";

/** Opens the walker's page under the guards of its spec. Every site gets its page this way. */
export async function openGuarded(
  context: VisitContext,
  options: Omit<PageOptions, "signal" | "rules" | "isolatedPreload">,
): Promise<Page> {
  const { browser, spec, signal, credentials, downloadFolder } = context;
  const username = credentials.basic_username ?? credentials.username;
  const password = credentials.basic_password ?? credentials.password;
  const rules = {
    url: spec.url,
    allowedOrigins: spec.guards.allowed_origins,
    writableHosts: spec.writable_hosts,
    mayLeavePage: spec.guards.leave_page,
    submits: spec.guards.submits,
    downloadFolder: spec.guards.downloads ? downloadFolder : null,
    basicAuth: username && password ? { username, password } : null,
  };
  const isolatedPreload = spec.accessibility ? [await axeLoader()] : [];
  return browser.newPage({
    ...options,
    signal,
    rules,
    isolatedPreload,
    patienceMs: spec.limits.wait_seconds * 1000,
  });
}

import { onTestFinished } from "vitest";
import { web } from "../../src/sites/web/site.js";
import { WritePacer } from "../../src/sites/write-pacer.js";
import { redactor, secretsOf } from "../../src/trace/redaction.js";
import { Trace } from "../../src/trace/trace.js";
import { servePages } from "../support/pages.js";
import { aSpec, defaultConfig } from "../support/walks.js";

/** Serves `routes` and opens the first page. `use` acts and then looks, as the graph does. */
export async function visiting(
  browser,
  routes,
  { credentials = {}, pacer = new WritePacer(0), guards = {}, ...own } = {},
) {
  const server = await servePages(typeof routes === "string" ? { "/": routes } : routes);
  const spec = aSpec({
    site: "web",
    url: `${server.url}/`,
    guards: { ...aSpec().guards, ...guards },
    ...own,
  });
  const trace = new Trace(spec.session_id, [], redactor(secretsOf({}, undefined, credentials)));
  const { signal } = new AbortController();
  const visit = web.visit({
    spec,
    trace,
    browser,
    credentials,
    pacer,
    signal,
    wording: defaultConfig.status_config,
  });
  onTestFinished(() => visit.close());
  const opened = await visit.open();
  const visitor = {
    server,
    visit,
    opened,
    seen: opened.ok ? await visit.observe() : null,
    findings: () =>
      trace.events
        .filter(({ event }) => event === "finding")
        .map(({ kind, element, url }) => `${kind}: ${element ?? new URL(url).pathname}`),
    ref(name, context = "") {
      const item = visitor.seen.items.find(
        ({ text, details }) => text === name && (details.context ?? "").includes(context),
      );
      if (!item) throw new Error(`No "${name}" in:\n${visitor.seen.text}`);
      return item.ref;
    },
    async use(name, args = {}) {
      const tool = visit.tools.find((offered) => offered.name === name);
      const result = await tool.handler(tool.schema.parse(args));
      visitor.seen = await visit.observe();
      return result;
    },
    click: (name, context = "") => visitor.use("click", { ref: visitor.ref(name, context) }),
    type: (name, text) => visitor.use("type", { ref: visitor.ref(name), text }),
  };
  return visitor;
}

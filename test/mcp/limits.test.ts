import fc from "fast-check";
import { expect, test } from "vitest";
import { Jobs } from "../../src/mcp/jobs.js";
import { runOrder } from "../../src/mcp/orders.js";
import { Permits } from "../../src/mcp/permits.js";
import { reply, SIZES } from "../../src/mcp/reply.js";
import { standInFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

test("the run budget is spent once, across everything a server starts", async () => {
  const standIn = await standInFor("ollama", { reply: () => ({ reason: "Not today.", open: false }) });
  const space = await workspace({
    config: { llm_config: standIn.llmConfig, budget_config: { run_token_limit: 1 } },
  });
  const settings = space.settings();
  const jobs = new Jobs({ settings, notify() {} });
  const start = () => jobs.start(runOrder(settings, { walkers: 1, parallel: false }));
  const [, second] = [start(), start()];
  await second.ended;
  expect(second.outcome.sessions).toMatchObject([{ exit_reason: "token limit" }]);
  expect(standIn.requests).toHaveLength(1);
  expect(start).toThrow(/run_token_limit/);
});

test("credentials go only to the operator's site, and further models need the operator's word", async () => {
  const { settings } = await workspace({ embedded: true });
  const flags = { url: "localhost:3000", allowOrigin: ["localhost:4000"], credential: ["password=SECRET"] };
  const permits = new Permits(settings(flags), ["ollama:small"]);
  const credentialsAt = (url) => Object.keys(permits.narrow({ url }).config.web_config.credentials);
  expect(["/cart", "localhost:4000"].map(credentialsAt)).toEqual([["password"], []]);
  expect(permits.narrow({ model: "ollama:small" }).config.llm_config.model_name).toBe("small");
  expect(() => permits.narrow({ model: "ollama:large" })).toThrow(/--allow-model/);
  for (const url of ["/\\localhost:5000", "localhost:3000@localhost:5000", "file:///config.yaml"])
    expect(() => permits.narrow({ url })).toThrow(/origins only|url/);
});

test("a reply is valid JSON within its size, with every given text under `untrusted`", () => {
  const text = fc
    .tuple(fc.string({ unit: "binary" }), fc.nat(400))
    .map(([part, times]) => part.repeat(times));
  const rows = fc.array(fc.record({ text, parts: fc.array(text) }), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(rows, fc.boolean(), (given, isExpanded) => {
      const json = reply({ total: 1 }, { rows: given }, isExpanded).content[0].text;
      expect(json.length).toBeLessThanOrEqual(SIZES[isExpanded ? "expanded" : "brief"].total);
      expect(Object.keys(JSON.parse(json))).toEqual(["total", "notice", "untrusted"]);
    }),
    { seed: 8, numRuns: 30 },
  );
});

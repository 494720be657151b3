import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { z } from "zod";
import { mayWrite } from "../config/hosts.js";
import { SITE_NAMES } from "../config/schema.js";
import { findAuthoredPersona, listAuthoredPersonas } from "../persona/authored/library.js";
import type { Order } from "./job.js";
import type { Jobs } from "./jobs.js";
import { reviewOrder, runOrder, testOrder } from "./orders.js";
import type { Permits } from "./permits.js";
import { answering, reply } from "./reply.js";

const FOLLOW = "Returns a run_id at once: pass it to follow_run.";
// Walkers press real buttons, and one of them may delete something.
const WALKS = { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true };

const words = (most: number) => z.string().trim().min(1).max(most);

function choicesOf({ settings: { config }, origins, models }: Permits) {
  const where = `Where to start: an address on ${origins.join(" or ") || "an origin the operator named (none is)"}`;
  const limit = config.walkers_config.action_limit;
  return {
    url: words(2_000)
      .optional()
      .describe(config.root_url ? `${where}, or a path such as /cart. Default: ${config.root_url}` : where),
    model: z
      .enum([...models.keys()])
      .optional()
      .describe("Default: the first. offline is seeded rules without an LLM, and serves start_run only."),
    max_actions: z.int().min(1).max(limit).optional().describe(`Actions per walk. Default: ${limit}`),
    device: z.enum(["desktop", "mobile"]).optional(),
  };
}

export function addStartTools(server: McpServer, permits: Permits, jobs: Jobs): void {
  const { config, env } = permits.settings;
  const choices = choicesOf(permits);
  const personas = listAuthoredPersonas({ env });
  const start = (plan: () => Order) =>
    answering(() => {
      const { order, status } = jobs.start(plan());
      const { root_url, writable_hosts } = order.settings.config;
      const writable = !root_url || mayWrite(root_url, writable_hosts);
      return reply({ run_id: order.run_id, status, writable, walkers_left: jobs.walkersLeft });
    });

  server.registerTool(
    "start_run",
    {
      title: "Send walkers",
      description: `Sends random personas to explore a site in Chromium, with no goal. Where the site is writable they may post and submit forms. With no address they visit a bundled practice site. ${FOLLOW}`,
      inputSchema: z.strictObject({
        ...choices,
        walkers: z.int().min(1).default(1),
        parallel: z.boolean().default(true),
        site: z
          .enum([...SITE_NAMES, ...Object.keys(config.sites)])
          .optional()
          .describe(`web is any website, and void-cast a message canvas. Default: ${config.site}`),
        seed: words(100).optional().describe("The same seed draws the same personas."),
      }),
      annotations: WALKS,
    },
    (args) => start(() => runOrder(permits.narrow(args), args)),
  );

  server.registerTool(
    "start_test",
    {
      title: "Test a goal",
      description: `Has a language model try to reach a goal on a site, then passes or fails it by the final page: by the expectations if any are given, or else by a judge. It may submit forms where the site is writable. ${FOLLOW}`,
      inputSchema: z.strictObject({
        goal: words(2_000).describe("Such as: Add a mug to the cart"),
        ...choices,
        expect_text: z.array(words(500)).max(20).default([]).describe("The final page must show each."),
        expect_url: z.array(words(500)).max(20).default([]).describe("The final address must contain each."),
      }),
      annotations: WALKS,
    },
    (args) =>
      start(() =>
        testOrder(permits.narrow(args), args.goal, { text: args.expect_text, url: args.expect_url }),
      ),
  );

  server.registerTool(
    "start_review",
    {
      title: "Review a page",
      description: `Has one persona, played by a language model, try a page and review it in its own words. It stays on the page and submits nothing. ${FOLLOW}`,
      inputSchema: z.strictObject({
        ...choices,
        persona: z.enum(personas.map(({ id }) => id)).default("first-time-visitor"),
      }),
      annotations: { ...WALKS, destructiveHint: false },
    },
    (args) =>
      start(() =>
        reviewOrder(permits.narrow(args), findAuthoredPersona(personas, args.persona), args.device),
      ),
  );
}

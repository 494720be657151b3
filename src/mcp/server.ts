import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { VERSION } from "../config/package.js";
import { migrate } from "../store/migrate.js";
import { recoverJournals } from "../store/recover.js";
import { Store } from "../store/store.js";
import { addFollowTools } from "./follow-tools.js";
import { type JobOptions, Jobs } from "./jobs.js";
import { Permits } from "./permits.js";
import { addFindingTools, addSessionTools } from "./read-tools.js";
import { UNTRUSTED_NOTICE } from "./reply.js";
import { addStartTools } from "./start-tools.js";

const INSTRUCTIONS =
  "voidwalk sends personas through a website in a real Chromium. Start a run, test or review, then call follow_run " +
  "with wait_seconds until it is over. They go one at a time, and share one budget and one walker limit. " +
  `Only the operator can allow more sites, models or spending. ${UNTRUSTED_NOTICE}`;

/** Serves one client until `gone` settles, then stops and stores whatever is still walking. */
export async function serveMcp(
  options: JobOptions & { extraModels: readonly string[] },
  transport: Transport,
  gone: Promise<unknown>,
): Promise<void> {
  const { settings, notify } = options;
  const permits = new Permits(settings, options.extraModels);
  const jobs = new Jobs(options);
  // It connects at the first read, so a server that is never used starts no database.
  const store = new Store(settings);
  const database = async () => {
    await migrate(store.db);
    await recoverJournals(store.db, settings.home, notify);
    return store.db;
  };

  const server = new McpServer({ name: "voidwalk", version: VERSION }, { instructions: INSTRUCTIONS });
  addStartTools(server, permits, jobs);
  addFollowTools(server, jobs);
  addSessionTools(server, database);
  addFindingTools(server, database);
  const closed = new Promise<void>((resolve) => {
    server.server.onclose = resolve;
  });
  await server.connect(transport);
  await Promise.race([gone, closed]);
  await jobs.close();
  await server.close();
  await store.close();
}

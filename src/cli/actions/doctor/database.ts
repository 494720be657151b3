import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { sql } from "kysely";
import type { FolderSettings } from "../../../config/settings.js";
import { Cluster } from "../../../store/embedded/cluster.js";
import { EmbeddedServer } from "../../../store/embedded/server.js";
import { pendingMigrations, refuseStrangers } from "../../../store/migrate.js";
import { chooseServer } from "../../../store/server.js";
import { Store } from "../../../store/store.js";
import type { Database } from "../../../store/tables.js";
import { unwritableHome } from "../../../trace/journal.js";
import { commandHint } from "../../output.js";
import { type Check, check, ok, skipped, type Verdict, warn } from "./check.js";

export async function checkDatabase(settings: FolderSettings): Promise<Check[]> {
  const later: Check[] = [];
  const database = await check("database", async () => {
    requireWritable(settings.home);
    const { folder } = new Cluster(settings.home);
    if (chooseServer(settings) instanceof EmbeddedServer && !existsSync(folder)) {
      later.push({ name: "migrations", ...ok("They are applied when it is created.") });
      return ok(`The first run creates the embedded database in ${folder}.`);
    }
    const store = new Store(settings);
    try {
      const { rows } = await sql<{ server_version: string }>`show server_version`.execute(store.db);
      later.push(await check("migrations", () => checkMigrations(store.db)));
      return ok(`Reached ${store.server.description}, version ${rows[0]?.server_version}.`);
    } finally {
      await store.close();
    }
  });
  return [database, later[0] ?? skipped("migrations", "database")];
}

async function checkMigrations(db: Database): Promise<Verdict> {
  const pending = await pendingMigrations(db);
  if (pending.length === 0) return ok("None is pending.");
  const remedy = `Run \`${commandHint("setup-db", "db setup")}\`, or let the next command apply them.`;
  if (!pending[0]?.startsWith("001")) return warn(`${pending.join(", ")} pending. ${remedy}`);
  await refuseStrangers(db);
  const { rows } = await sql`select where to_regclass('sessions') is not null`.execute(db);
  const adoption = rows.length ? " They adopt void-walker's tables in place, so make a backup first." : "";
  return warn(`All ${pending.length} are pending.${adoption} ${remedy}`);
}

/** Journals go to the home folder whichever database is used. */
function requireWritable(home: string): void {
  let nearest = home;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  try {
    if (!statSync(nearest).isDirectory()) throw new Error(`${nearest} is a file`);
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw unwritableHome(home, error);
  }
}

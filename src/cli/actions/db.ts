import { parseSetting } from "../../config/environment.js";
import { UsageError } from "../../config/errors.js";
import { wholeNumber, yesNo } from "../../config/scalars.js";
import { loadFolderSettings } from "../../config/settings.js";
import { dropTables, migrate } from "../../store/migrate.js";
import { pruneSessions } from "../../store/prune.js";
import { discardJournals } from "../../store/recover.js";
import { Store, withStore } from "../../store/store.js";
import { confirm } from "../confirm.js";
import { commandHint, notify, print } from "../output.js";

interface DropFlags {
  force?: string | true;
}

export async function setup(): Promise<void> {
  await withStore(loadFolderSettings(), notify, async ({ server }) =>
    print(`The tables are ready in ${server.description}.`),
  );
}

export function drop(flags: DropFlags): Promise<void> {
  return dropThen("drop", flags, async ({ server }) => print(`Dropped the tables in ${server.description}.`));
}

export function recreate(flags: DropFlags): Promise<void> {
  return dropThen("recreate", flags, async ({ db, server }) => {
    await migrate(db);
    print(`The tables are new and empty in ${server.description}.`);
  });
}

export async function prune(flags: { limit?: string }): Promise<void> {
  const settings = loadFolderSettings();
  const limit = parseSetting("--limit", flags.limit, wholeNumber(1)) ?? settings.actionsLimit;
  if (!limit)
    throw new UsageError("limit_missing", "Say how many rows to keep: pass --limit or set ACTIONS_LIMIT.");
  const pruned = await withStore(settings, notify, ({ db }) => pruneSessions(db, limit));
  print(`Pruned ${pruned} old session(s) to keep at most ${limit} rows of actions.`);
}

/** Does not migrate first: dropping is also the way out of a database that will not migrate. */
async function dropThen(
  name: string,
  flags: DropFlags,
  after: (store: Store) => Promise<void>,
): Promise<void> {
  const settings = loadFolderSettings();
  const store = new Store(settings);
  const isForced = parseSetting("--force", flags.force, yesNo);
  if (
    !isForced &&
    !(await confirm(`Delete every stored walk, study, campaign and ledger in ${store.server.description}?`))
  ) {
    const forced = commandHint(`${name}-db force=true`, `db ${name} --force`);
    throw new UsageError("not_confirmed", `Nothing was deleted. Answer y, or run: ${forced}`);
  }
  try {
    await dropTables(store.db);
    await discardJournals(settings.home);
    await after(store);
  } finally {
    await store.close();
  }
}

import { readdir, readFile } from "node:fs/promises";
import { sql } from "kysely";
import { UsageError } from "../config/errors.js";
import { packagePath } from "../config/package.js";
import { QUEUE_SCHEMA, QUEUE_TABLES } from "./queue/tables.js";
import { type Database, TABLE_NAMES } from "./tables.js";

const LEDGER = "voidwalk_migrations";
const lockSchema = sql`select pg_advisory_xact_lock(hashtext(${LEDGER}))`;

/** A column that marks each table as void-walker's, and not a stranger's of the same name. */
const ADOPTABLE: Readonly<Record<string, string>> = {
  sessions: "total_invited",
  personas: "archetype_description",
  actions: "llm_prompt",
  messages: "last_read_messages",
  reflections: "mood_before",
  invites: "friends_name",
  feedback: "feedback_text",
};

/** Applies the migrations in sql/ that are missing, all or none, and returns their names. */
export async function migrate(db: Database): Promise<string[]> {
  if ((await pendingMigrations(db)).length === 0) return [];
  return db.transaction().execute(async (transaction) => {
    await lockSchema.execute(transaction);
    if (!(await isSetUp(transaction))) await refuseStrangers(transaction);
    const pending = await pendingMigrations(transaction);
    await sql`create table if not exists ${sql.id(LEDGER)} (
      name text primary key, applied_at timestamptz not null default now()
    )`.execute(transaction);
    // void-walker wrote this machine's local time without a zone.
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    await sql`select set_config('timezone', name, true) from pg_timezone_names where name = ${timeZone}`.execute(
      transaction,
    );
    for (const name of pending) {
      await sql.raw(await readFile(packagePath(`sql/${name}`), "utf8")).execute(transaction);
      await sql`insert into ${sql.id(LEDGER)} (name) values (${name})`.execute(transaction);
    }
    return pending;
  });
}

export async function pendingMigrations(db: Database): Promise<string[]> {
  const shipped = (await readdir(packagePath("sql"))).filter((name) => name.endsWith(".sql")).sort();
  if (!(await isSetUp(db))) return shipped;
  const { rows } = await sql<{ name: string }>`select name from ${sql.id(LEDGER)}`.execute(db);
  const applied = rows.map(({ name }) => name);
  const unknown = applied.find((name) => !shipped.includes(name));
  if (unknown) {
    throw new UsageError(
      "database_newer",
      `A newer voidwalk migrated this database (${unknown}). Upgrade this one.`,
    );
  }
  return shipped.filter((name) => !applied.includes(name));
}

/** Drops voidwalk's tables and nothing else. */
export async function dropTables(db: Database): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    await lockSchema.execute(transaction);
    if (!(await isSetUp(transaction))) await refuseStrangers(transaction);
    const tables = sql.join([...TABLE_NAMES, ...QUEUE_TABLES, LEDGER].map((name) => sql.id(name)));
    await sql`drop table if exists ${tables} cascade`.execute(transaction);
    await sql`drop schema if exists ${sql.id(QUEUE_SCHEMA)} cascade`.execute(transaction);
  });
}

async function isSetUp(db: Database): Promise<boolean> {
  const found =
    await sql`select from pg_tables where schemaname = current_schema() and tablename = ${LEDGER}`.execute(
      db,
    );
  return found.rows.length > 0;
}

/** A DATABASE_URL meant for the user's own application must not cost them their `sessions` table. */
export async function refuseStrangers(db: Database): Promise<void> {
  const { rows } = await sql<{ name: string; columns: string[] }>`
    select table_name::text as name, array_agg(column_name::text) as columns from information_schema.columns
    where table_schema = current_schema() and table_name = any(${[...TABLE_NAMES, ...QUEUE_TABLES]}) group by table_name`.execute(
    db,
  );
  const stranger = rows.find(({ name, columns }) => !columns.includes(ADOPTABLE[name] ?? ""));
  if (!stranger) return;
  throw new UsageError(
    "database_foreign",
    `This database has a table "${stranger.name}" that is not voidwalk's, so nothing was changed. ` +
      "Point DATABASE_URL or DB_NAME at a database of its own, or unset them to use the embedded one.",
  );
}

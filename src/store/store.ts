import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import { codeOf, messageOf, VoidwalkError } from "../config/errors.js";
import type { Settings } from "../config/settings.js";
import { migrate } from "./migrate.js";
import { recoverJournals } from "./recover.js";
import { chooseServer, type Server } from "./server.js";
import type { Database } from "./tables.js";

const CLOSE_MS = 2_000;
const CONNECT_MS = 10_000;
const NUMBER_TYPES: readonly number[] = [pg.types.builtins.INT8, pg.types.builtins.NUMERIC];
const UNKNOWN_HOST =
  "Correct the host in DATABASE_URL or DB_HOST. A service name such as db resolves only inside its Compose " +
  "network: from outside it, use localhost and the published port.";
const REMEDIES: Readonly<Record<string, string>> = {
  ENOTFOUND: UNKNOWN_HOST,
  EAI_AGAIN: UNKNOWN_HOST,
  "28P01": "Correct the user and password in DATABASE_URL or DB_*.",
  "3D000": "Create that database with createdb, or correct DATABASE_URL or DB_NAME.",
};

type StoreSettings = Pick<Settings, "env" | "home">;

/** A connection pool that finds its server again after a restart. Nothing connects before the first query. */
export class Store {
  readonly db: Database;
  readonly server: Server;
  readonly #lent = new Set<pg.PoolClient>();
  #isClosed = false;
  #pool: Promise<pg.Pool> | undefined;

  constructor(settings: StoreSettings) {
    this.server = chooseServer(settings);
    const pool = { connect: () => this.connect(), end: async () => {} };
    this.db = new Kysely({ dialect: new PostgresDialect({ pool }) });
  }

  /** A connection of one's own. Release it when done. */
  async connect(): Promise<pg.PoolClient> {
    // The second try is for an embedded server that has gone, and comes back on another port.
    return this.#tryConnect().catch(async (first: unknown) => {
      if (first instanceof VoidwalkError) throw first;
      return this.#tryConnect().catch((cause: unknown) => Promise.reject(this.#unreachable(cause)));
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const pool = await this.#pool?.catch(() => undefined);
    this.#pool = undefined;
    // A stalled server never hands its connections back.
    const giveUp = setTimeout(() => {
      for (const client of this.#lent) client.release(true);
    }, CLOSE_MS);
    await pool?.end().finally(() => clearTimeout(giveUp));
    await this.server.release();
  }

  async #tryConnect(): Promise<pg.PoolClient> {
    if (this.#isClosed)
      throw new VoidwalkError("database_closed", "The database connection has been closed.");
    this.#pool ??= this.server.locate().then((url) => createPool(url, this.#lent));
    const pool = this.#pool;
    try {
      return await (await pool).connect();
    } catch (error) {
      if (this.#pool === pool) {
        this.#pool = undefined;
        pool.then((stale) => stale.end()).catch(() => {});
      }
      throw error;
    }
  }

  #unreachable(cause: unknown): VoidwalkError {
    const remedy =
      REMEDIES[messageOf(cause).includes("password") ? "28P01" : (codeOf(cause) ?? "")] ??
      "Check that it is running. With DATABASE_URL and DB_* unset, the embedded database is used.";
    const problem = `Cannot reach ${this.server.description}: ${messageOf(cause)}.`;
    return new VoidwalkError("database_unreachable", `${problem} ${remedy}`, { cause });
  }
}

function createPool(connectionString: string, lent: Set<pg.PoolClient>): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    application_name: "voidwalk",
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    types: {
      getTypeParser: (id: number) => (NUMBER_TYPES.includes(id) ? Number : pg.types.getTypeParser(id)),
    },
  });
  // A dropped connection fails its next query. Unheard, its error event would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  pool.on("acquire", (client) => lent.add(client));
  pool.on("release", (_error, client) => lent.delete(client));
  return pool;
}

/** Runs `work` on a migrated database that holds every walk left in a journal, then lets the server go. */
export async function withStore<T>(
  settings: StoreSettings,
  notify: (line: string) => void,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  const store = new Store(settings);
  try {
    await migrate(store.db);
    await recoverJournals(store.db, settings.home, notify);
    return await work(store);
  } finally {
    await store.close();
  }
}

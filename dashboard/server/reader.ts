import { sql } from "kysely";
import PQueue from "p-queue";
import { codeOf, messageOf, VoidwalkError } from "../../src/config/errors.js";
import { migrate } from "../../src/store/migrate.js";
import { recoverJournals } from "../../src/store/recover.js";
import type { Store } from "../../src/store/store.js";
import type { Database } from "../../src/store/tables.js";

const STATEMENT_SECONDS = 15;
// Fewer than the pool holds, which leaves connections for listening and cancelling.
const CONCURRENT_READS = 6;

/** The one way from a request to the database: a read-only transaction with a time limit. */
export class Reader {
  readonly #queue = new PQueue({ concurrency: CONCURRENT_READS });
  #prepared: Promise<void> | undefined;

  constructor(
    private readonly store: Store,
    private readonly home: string,
    private readonly notify: (line: string) => void,
  ) {}

  /** Migrates and stores left-over journals: once, and once more after each outage. */
  prepare(): Promise<void> {
    this.#prepared ??= migrate(this.store.db)
      .then(() => recoverJournals(this.store.db, this.home, this.notify))
      .catch((error: unknown) => {
        this.noteOutage();
        throw error;
      });
    return this.#prepared;
  }

  noteOutage(): void {
    this.#prepared = undefined;
  }

  /** `abandoned` stops the work, so that searches nobody waits for do not pile up. */
  read<T>(work: (db: Database) => Promise<T>, abandoned: AbortSignal): Promise<T> {
    const attempt = async () => {
      abandoned.throwIfAborted();
      await this.prepare();
      return this.#transact(work, abandoned);
    };
    return this.#queue.add(() =>
      attempt()
        // A pooled connection may have died with a server that is already back.
        .catch((error: unknown) => (isDisconnection(error) ? attempt() : Promise.reject(error)))
        .catch((error: unknown) => Promise.reject(explain(error))),
    );
  }

  async idle(): Promise<void> {
    await this.#queue.onIdle();
    await this.#prepared?.catch(() => {});
  }

  #transact<T>(work: (db: Database) => Promise<T>, abandoned: AbortSignal): Promise<T> {
    const { db } = this.store;
    // One snapshot, so that the figures on a page agree while walks are being stored.
    const snapshot = db.transaction().setAccessMode("read only").setIsolationLevel("repeatable read");
    return snapshot.execute(async (transaction) => {
      const { rows } = await sql<{ pid: number }>`
        select pg_backend_pid() as pid, set_config('statement_timeout', ${`${STATEMENT_SECONDS}s`}, true),
          set_config('timezone', 'UTC', true), set_config('jit', 'off', true), set_config('work_mem', '32MB', true)
      `.execute(transaction);
      let cancelling: Promise<unknown> | undefined;
      const cancel = () => {
        cancelling = sql`select pg_cancel_backend(${rows[0]?.pid})`.execute(db).catch(() => {});
      };
      abandoned.throwIfAborted();
      abandoned.addEventListener("abort", cancel);
      try {
        return await work(transaction);
      } finally {
        abandoned.removeEventListener("abort", cancel);
        // Or it might strike the connection's next user.
        await cancelling;
      }
    });
  }
}

function isDisconnection(error: unknown): boolean {
  if (error instanceof VoidwalkError) return false;
  // pg gives its own connection errors no code.
  return (
    /^(08|57P0|ECONN|EPIPE|ETIMEDOUT)/.test(codeOf(error) ?? "") ||
    /Connection terminated|not queryable/.test(messageOf(error))
  );
}

function explain(cause: unknown): unknown {
  const failure = (code: string, message: string) => new VoidwalkError(code, message, { cause });
  if (isDisconnection(cause)) {
    return failure("database_unreachable", "The database dropped the connection. Check that it is running.");
  }
  if (codeOf(cause) === "embedded_failed") return failure("database_unreachable", messageOf(cause));
  if (codeOf(cause) === "42P01") {
    return failure("tables_missing", "The tables have been dropped. Run: voidwalk db setup");
  }
  if (codeOf(cause) !== "57014") return cause;
  const remedy = "Narrow it to a run or a few days with the filters.";
  return failure("query_timeout", `The query took more than ${STATEMENT_SECONDS} s. ${remedy}`);
}

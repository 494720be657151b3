import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { WINDOW_MS, WritePacer } from "../../sites/write-pacer.js";
import type { Database } from "../../store/tables.js";

const POLL_MS = 500;

/** A pacer whose window and pauses are in Postgres, and so hold for all workers together. */
export class SharedPacer extends WritePacer {
  constructor(
    private readonly db: Database,
    private readonly key: string,
    private readonly limit: number,
  ) {
    // The base class keeps only this worker's pauses.
    super(0);
  }

  override async takeTurn(signal: AbortSignal): Promise<void> {
    await super.takeTurn(signal);
    // While the database is away nobody can count, so everybody waits.
    while (!(await this.#tryTurn().catch(() => false))) await sleep(POLL_MS, undefined, { signal });
  }

  override backOff(retryAfterSeconds: number | null): void {
    super.backOff(retryAfterSeconds);
    const until = sql<Date>`greatest(paused_until, now() + make_interval(secs => ${this.waitMs() / 1000}))`;
    this.db
      .updateTable("rate_limits")
      .set({ paused_until: until })
      .where("key", "=", this.key)
      .execute()
      .catch(() => {});
  }

  async #tryTurn(): Promise<boolean> {
    const inWindow = sql`array(
      select turn from unnest(rate_limits.recent) turn where turn > now() - make_interval(secs => ${WINDOW_MS / 1000})
    )`;
    const { rows } = await sql`
      insert into rate_limits (key, recent) values (${this.key}, array[now()])
      on conflict (key) do update set recent = ${inWindow} || now()
      where rate_limits.paused_until <= clock_timestamp() and (${this.limit} = 0 or cardinality(${inWindow}) < ${this.limit})
      returning key`.execute(this.db);
    return rows.length > 0;
  }
}

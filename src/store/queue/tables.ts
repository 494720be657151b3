import type { ColumnType, Generated } from "kysely";

/** Graphile Worker's tables get a schema of their own, apart from any queue the user's application has. */
export const QUEUE_SCHEMA = "voidwalk_queue";

/** A worker that has been silent this long is taken for dead. */
export const WORKER_SILENCE_SECONDS = 20;

export interface QueueTables {
  queued_runs: {
    run_id: string;
    command: string;
    terms: ColumnType<unknown, string, string>;
    walks: number;
    cost_usd: Generated<number>;
    tokens: Generated<number>;
    cancelled_at: Date | null;
    ended_at: Date | null;
    created_at: Generated<Date>;
  };
  queued_walks: {
    session_id: string;
    run_id: string;
    position: Generated<number>;
    spec: ColumnType<unknown, string, string>;
    state: Generated<"waiting" | "running" | "finished" | "cancelled">;
    attempt: Generated<number>;
    worker_id: string | null;
    posts: ColumnType<unknown, never, string>;
    problem: string | null;
    outcome: ColumnType<unknown, never, string>;
    created_at: Generated<Date>;
  };
  workers: {
    worker_id: string;
    host: string;
    pid: number;
    concurrency: number;
    is_draining: Generated<boolean>;
    seen_at: Generated<Date>;
    created_at: Generated<Date>;
  };
  rate_limits: { key: string; recent: Generated<Date[]>; paused_until: Generated<Date> };
}

export const QUEUE_TABLES = ["queued_runs", "queued_walks", "workers", "rate_limits"] as const;

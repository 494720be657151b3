import { sql } from "kysely";
import { z } from "zod";
import { VoidwalkError } from "../../config/errors.js";
import { saveWalk } from "../../store/save-walk.js";
import type { Database } from "../../store/tables.js";
import type { ExitReason, TraceEvent } from "../../trace/events.js";
import { Trace } from "../../trace/trace.js";
import { type Post, postSchema, type WalkSpec, walkSpecSchema } from "../../trace/walk-spec.js";
import { openTrace } from "../../walker/open-trace.js";

/** Begins the next attempt at a walk, which shuts out every earlier one. Null when there is nothing left to do. */
export async function claimWalk(db: Database, sessionId: string, workerId: string): Promise<WalkSpec | null> {
  const row = await db
    .updateTable("queued_walks")
    .set({ state: "running", attempt: sql`attempt + 1`, worker_id: workerId })
    .where("session_id", "=", sessionId)
    .where("state", "in", ["waiting", "running"])
    .returning(["spec", "attempt", "posts"])
    .executeTakeFirst();
  if (!row) return null;
  const spec = walkSpecSchema.parse(row.spec);
  // A message is recorded before it leaves and again with its verdict. The last record counts.
  const posts = new Map(
    z
      .array(postSchema)
      .parse(row.posts)
      .map((post) => [post.key, post]),
  );
  // What was posted to a worker's own sandbox went with that worker.
  const earlier_posts = spec.sandbox ? [] : [...posts.values()].filter(({ status }) => status !== "refused");
  return { ...spec, queue: { attempt: row.attempt, earlier_posts } };
}

/** Puts a post on record. It rejects, and the post is then not sent, once a later attempt has the walk. */
export async function recordPost(db: Database, spec: WalkSpec, event: TraceEvent): Promise<void> {
  const attempt = spec.queue?.attempt ?? 0;
  const post = postOf(event, attempt);
  if (!post) return;
  const { numUpdatedRows } = await db
    .updateTable("queued_walks")
    .set({ posts: sql`posts || ${JSON.stringify([post])}::jsonb` })
    .where("session_id", "=", spec.session_id)
    .where("attempt", "=", attempt)
    .executeTakeFirst();
  if (numUpdatedRows === 0n)
    throw new VoidwalkError("walk_taken_over", "Another worker has taken this walk over.");
}

function postOf(event: TraceEvent, attempt: number): Post | null {
  if (event.event === "write" && !event.is_earlier) {
    const { method, url } = event;
    return {
      key: `${attempt}/w${event.seq}`,
      method,
      url,
      text: "",
      status: "unconfirmed",
      site_message_id: null,
    };
  }
  if (event.event !== "message" || event.attempt < 1) return null;
  const { text, url, status, site_message_id } = event;
  return { key: `${attempt}/m${event.attempt}`, method: null, url, text, status, site_message_id };
}

/** Stores a walk that will not be run again, with whatever its attempts posted. */
export async function abandonWalk(
  db: Database,
  spec: WalkSpec,
  exit_reason: ExitReason,
  error: string | null,
): Promise<void> {
  const trace = new Trace(spec.session_id, []);
  openTrace(trace, spec);
  trace.emit({ event: "walk_end", exit_reason, error, summary: null });
  await saveWalk(db, trace.events);
}

import { type Selectable, sql } from "kysely";
import { UsageError } from "../config/errors.js";
import type { Database, Tables, WALK_TABLES } from "./tables.js";

type WalkTable = (typeof WALK_TABLES)[number];
export type Row<Table extends keyof Tables> = Selectable<Tables[Table]>;

export type SessionRecord = {
  session: Row<"sessions">;
  persona: Row<"personas"> | null;
} & { [Table in Exclude<WalkTable, "personas" | "screenshots">]: Row<Table>[] };

/** The session with this id or unique prefix. */
export async function findSession(db: Database, idOrPrefix: string): Promise<Row<"sessions">> {
  const prefix = idOrPrefix.trim().toLowerCase();
  const latest = db.selectFrom("sessions").selectAll().orderBy("start_time", "desc").limit(5);
  const matches = /^[\da-f-]+$/.test(prefix)
    ? await latest
        .where(sql<boolean>`session_id between ${padId(prefix, "0")} and ${padId(prefix, "f")}`)
        .execute()
    : [];
  const [match, another] = matches;
  if (match && !another) return match;

  const listed = (sessions: Row<"sessions">[]) =>
    sessions.map((row) => `\n  ${row.session_id}  ${row.name}`).join("");
  if (another) {
    throw new UsageError(
      "session_ambiguous",
      `Several sessions begin with ${prefix}. Give more of the id:${listed(matches)}`,
    );
  }
  const recent = await latest.execute();
  const remedy = recent.length
    ? `The latest are:${listed(recent)}`
    : "None is stored yet: run some walkers first.";
  throw new UsageError("session_unknown", `No session begins with ${JSON.stringify(idOrPrefix)}. ${remedy}`);
}

/** A range over the primary key finds a prefix without scanning the table. */
function padId(prefix: string, digit: string): string {
  return prefix.replaceAll("-", "").padEnd(32, digit).slice(0, 32);
}

/** A session with all its rows, in the order they happened. */
export async function readSession(db: Database, idOrPrefix: string): Promise<SessionRecord> {
  const session = await findSession(db, idOrPrefix);
  const rowsOf = async <Table extends WalkTable>(table: Table) => {
    const query = sql<
      Row<Table>
    >`select * from ${sql.id(table)} where session_id = ${session.session_id} order by id`;
    return (await query.execute(db)).rows;
  };
  return {
    session,
    persona: (await rowsOf("personas"))[0] ?? null,
    actions: await rowsOf("actions"),
    messages: await rowsOf("messages"),
    reflections: await rowsOf("reflections"),
    invites: await rowsOf("invites"),
    feedback: await rowsOf("feedback"),
    results: await rowsOf("results"),
    model_calls: await rowsOf("model_calls"),
  };
}

/** A session's screenshots: the view at step 0, and after each action. */
export function readScreenshots(db: Database, sessionId: string) {
  return db
    .selectFrom("screenshots")
    .select(["step", "jpeg"])
    .where("session_id", "=", sessionId)
    .orderBy("id")
    .execute();
}

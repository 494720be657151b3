import { sql } from "kysely";
import type { Database } from "../../store/tables.js";

/** What the outcomes need of each stored walk. Prompts and pages, the bulk of a trace, stay in the database. */
export async function readTraces(db: Database, sessionIds: readonly string[]) {
  // One array parameter, as a list of them is limited to 65,535.
  const isWanted = sql<boolean>`session_id = any(${sessionIds}::uuid[])`;
  const sessions = await db
    .selectFrom("sessions")
    .leftJoin("runs", "runs.run_id", "sessions.run_id")
    .selectAll("sessions")
    .select("runs.version")
    .where(isWanted)
    .execute();
  const actions = await db
    .selectFrom("actions")
    .select(["session_id", "step", "node", "name", "ok"])
    .where(isWanted)
    .where("node", "in", ["initialize_tools", "execute_tool"])
    .orderBy("id")
    .execute();
  const reflections = await db.selectFrom("reflections").selectAll().where(isWanted).orderBy("id").execute();
  const messages = await db
    .selectFrom("messages")
    .select(["session_id", "step", "message", "status", "reply_to"])
    .where(isWanted)
    .where("status", "<>", "seen")
    .orderBy("id")
    .execute();
  const questionnaires = await db
    .selectFrom("results")
    .select(["session_id", "data"])
    .where(isWanted)
    .where("kind", "=", "questionnaire")
    .orderBy("id")
    .execute();

  const traces = new Map(
    sessions.flatMap(({ spec, ...session }) => {
      if (!spec) return [];
      const rows = {
        actions: [] as typeof actions,
        reflections: [] as typeof reflections,
        messages: [] as typeof messages,
        questionnaires: [] as typeof questionnaires,
      };
      return [[session.session_id, { session, spec, ...rows }] as const];
    }),
  );
  for (const row of actions) traces.get(row.session_id)?.actions.push(row);
  for (const row of reflections) traces.get(row.session_id)?.reflections.push(row);
  for (const row of messages) traces.get(row.session_id)?.messages.push(row);
  for (const row of questionnaires) traces.get(row.session_id)?.questionnaires.push(row);
  return sessionIds.flatMap((id) => traces.get(id) ?? []);
}

export type WalkTrace = Awaited<ReturnType<typeof readTraces>>[number];

export function toolCallsOf({ actions }: WalkTrace): WalkTrace["actions"] {
  return actions.filter(({ node }) => node === "execute_tool");
}

export function sentTextsOf({ messages }: WalkTrace): string[] {
  return messages.filter(({ status }) => status === "sent").map(({ message }) => message);
}

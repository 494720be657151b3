import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { z } from "zod";
import { readFinding } from "../store/findings/detail.js";
import { findRun } from "../store/findings/find-run.js";
import { EVERY_RUN, type FindingSummary, inRun, listFindings } from "../store/findings/list.js";
import { type Row, readSession } from "../store/read-session.js";
import type { Database } from "../store/tables.js";
import { answering, expand, offset, pick, reply, sizeOf } from "./reply.js";

export const READS = { readOnlyHint: true, openWorldHint: false };

const BRIEF_SESSION = ["session_id", "name", "exit_reason", "total_actions", "summary", "error"] as const;
const FULL_SESSION = [
  ...BRIEF_SESSION,
  "run_id",
  "site",
  "model",
  "start_time",
  "initial_url",
  "current_url",
  "mood",
  "messages_sent",
  "input_tokens",
  "output_tokens",
  "cost_usd",
] as const;

const id = z.string().max(100).describe("The id, or enough of its beginning.");
const run_id = z.string().max(100).optional().describe('Only this run: an id, its beginning, or "latest".');

export function briefSession(session: Pick<Row<"sessions">, (typeof BRIEF_SESSION)[number]>) {
  return pick(session, ...BRIEF_SESSION);
}

export function briefFinding(finding: FindingSummary) {
  return pick(finding, "id", "kind", "severity", "title", "url", "status", "grounded", "personas");
}

export function addSessionTools(server: McpServer, database: () => Promise<Database>): void {
  server.registerTool(
    "list_sessions",
    {
      title: "List sessions",
      description: "Lists stored walks, newest first. A walk is stored when it ends.",
      inputSchema: z.strictObject({ run_id, offset, expand }),
      annotations: READS,
    },
    (args) =>
      answering(async () => {
        const db = await database();
        const all = db.selectFrom("sessions");
        const chosen =
          args.run_id === undefined ? all : all.where("run_id", "=", await findRun(db, args.run_id));
        const { total } = await chosen.select(db.fn.countAll<number>().as("total")).executeTakeFirstOrThrow();
        const sessions = await chosen
          .select(args.expand ? FULL_SESSION : BRIEF_SESSION)
          .orderBy("start_time", "desc")
          .orderBy("session_id")
          .offset(args.offset)
          .limit(sizeOf(args.expand).items)
          .execute();
        return reply({ total, offset: args.offset }, { sessions }, args.expand);
      }),
  );

  server.registerTool(
    "read_session",
    {
      title: "Read a session",
      description:
        "Reads one stored walk: who walked, how it ended, and a page of its actions. Expanded, each action has its reason and the walker's thought, and a verdict or review comes too.",
      inputSchema: z.strictObject({ session_id: id, offset, expand }),
      annotations: READS,
    },
    (args) =>
      answering(async () => {
        const { session, persona, actions, reflections, results } = await readSession(
          await database(),
          args.session_id,
        );
        // Rows adopted from void-walker name no node.
        const taken = actions.filter(({ node }) => node === "execute_tool" || node === null);
        const page = taken.slice(args.offset, args.offset + sizeOf(args.expand).items).map((action) => ({
          ...pick(action, "step", "name", "ok", "function_result"),
          ...(args.expand && {
            ...pick(action, "url", "llm_answer", "llm_reason"),
            thought: reflections.find(({ step }) => step !== null && step === action.step)?.reflection,
          }),
        }));
        const told = {
          session: args.expand ? pick(session, ...FULL_SESSION) : briefSession(session),
          persona: persona && pick(persona, "age", "country", "mother_language", "archetype"),
          actions: page,
          results: args.expand ? results.map((row) => pick(row, "kind", "data")) : undefined,
        };
        return reply({ total: taken.length, offset: args.offset }, told, args.expand);
      }),
  );
}

export function addFindingTools(server: McpServer, database: () => Promise<Database>): void {
  server.registerTool(
    "list_findings",
    {
      title: "List findings",
      description:
        "Lists the faults that walkers met, merged across walks, with those that most personas agree on first. One that is not grounded quotes something its walker never saw.",
      inputSchema: z.strictObject({
        run_id,
        status: z.enum(["open", "resolved", "dismissed", "all"]).default("open"),
        offset,
        expand,
      }),
      annotations: READS,
    },
    (args) =>
      answering(async () => {
        const db = await database();
        const scope = args.run_id === undefined ? EVERY_RUN : inRun(await findRun(db, args.run_id));
        const all = (await listFindings(db, scope)).filter(({ status }) =>
          [status, "all"].includes(args.status),
        );
        const page = all.slice(args.offset, args.offset + sizeOf(args.expand).items);
        const findings = args.expand ? page : page.map(briefFinding);
        return reply({ total: all.length, offset: args.offset }, { findings }, args.expand);
      }),
  );

  server.registerTool(
    "read_finding",
    {
      title: "Read a finding",
      description:
        "Reads one finding with its evidence and the steps to reproduce it. Expanded, it also has who saw it and its history.",
      inputSchema: z.strictObject({ finding_id: id, expand }),
      annotations: READS,
    },
    (args) =>
      answering(async () => {
        const full = await readFinding(await database(), args.finding_id);
        const brief = { ...briefFinding(full), ...pick(full, "element", "evidence", "steps") };
        return reply({}, { finding: args.expand ? full : brief }, args.expand);
      }),
  );
}

import { setTimeout as sleep } from "node:timers/promises";
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { z } from "zod";
import { usageOf } from "../trace/outcome.js";
import type { Job } from "./job.js";
import type { Jobs } from "./jobs.js";
import { briefFinding, briefSession, READS } from "./read-tools.js";
import { answering, expand, reply } from "./reply.js";

// Clients commonly give up on a call after 60 s.
const MAX_WAIT_SECONDS = 50;
const CANCEL_SECONDS = 15;
const LOOK_MS = 100;

const run_id = z.string().trim().max(100).describe("As a start tool returned it.");

export function addFollowTools(server: McpServer, jobs: Jobs): void {
  server.registerTool(
    "follow_run",
    {
      title: "Follow a run",
      description:
        "Reports on a run, test or review that this server started: its progress while queued or running, and its result once finished, failed or cancelled. A test's result has a verdict. Call it again until it is over.",
      inputSchema: z.strictObject({
        run_id,
        wait_seconds: z
          .number()
          .min(0)
          .max(MAX_WAIT_SECONDS)
          .default(0)
          .describe("Wait this long for the end."),
        expand,
      }),
      annotations: READS,
    },
    (args, { signal, sendNotification, _meta }) =>
      answering(async () => {
        const job = jobs.find(args.run_id);
        const progressToken = _meta?.progressToken;
        await waitFor(job, args.wait_seconds, signal, async (progress, message) => {
          if (progressToken === undefined) return;
          await sendNotification({
            method: "notifications/progress",
            params: { progressToken, progress, message },
          });
        });
        return report(job, args.expand);
      }),
  );

  server.registerTool(
    "cancel_run",
    {
      title: "Cancel a run",
      description: "Stops a run, test or review. What its walkers have done so far is stored.",
      inputSchema: z.strictObject({ run_id }),
      annotations: {
        readOnlyHint: false,
        destructiveHint: false,
        idempotentHint: true,
        openWorldHint: false,
      },
    },
    (args, { signal }) =>
      answering(async () => {
        const job = jobs.find(args.run_id);
        job.cancel();
        await waitFor(job, CANCEL_SECONDS, signal);
        return report(job, false);
      }),
  );
}

async function waitFor(
  job: Job,
  seconds: number,
  signal: AbortSignal,
  onProgress?: (progress: number, message: string) => Promise<void>,
): Promise<void> {
  const deadline = performance.now() + seconds * 1000;
  let told = -1;
  while (!job.isOver && !signal.aborted && performance.now() < deadline) {
    const { walks_started, walks_ended, actions } = job.progress;
    const progress = walks_started + walks_ended + actions;
    if (progress > told)
      await onProgress?.(progress, `${walks_ended} of ${job.walkers} walks ended, ${actions} actions`);
    told = progress;
    await sleep(LOOK_MS);
  }
}

function report(job: Job, isExpanded: boolean) {
  const { order, status, progress, findings, recent } = job;
  const facts = { run_id: order.run_id, status, ...progress };
  if (!job.isOver) return reply(facts, { recent: isExpanded ? recent : recent.slice(-3) }, isExpanded);
  const { sessions, verdict, result, error } = job.outcome;
  const told = isExpanded
    ? { result: result?.full, sessions, findings }
    : { result: result?.brief, sessions: sessions.map(briefSession), findings: findings.map(briefFinding) };
  return reply(
    { ...facts, verdict, ...usageOf(sessions), findings: findings.length },
    { error, ...told },
    isExpanded,
  );
}

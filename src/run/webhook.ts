import { codeOf } from "../config/errors.js";
import { USER_AGENT_TOKEN } from "../config/package.js";
import type { Settings } from "../config/settings.js";
import { usageOf, type WalkOutcome } from "../trace/outcome.js";
import { clip, singleLine } from "../trace/text.js";
import { formatCost } from "./reporters/summary.js";

const DELIVERY_MS = 5_000;
const LISTED = { slack: 8, json: 100 };

export interface RunEnding {
  run_id: string | null;
  status: "ok" | "gate failed" | "failed" | "interrupted";
  sessions: readonly WalkOutcome[];
  /** Why the command itself failed. */
  error?: string;
}

/** Tells the configured webhook how a run ended. A failed delivery is only remarked on, without the secret address. */
export async function announceEnding(
  { config, env }: Settings,
  ending: RunEnding,
  notify: (line: string) => void,
): Promise<void> {
  const url = env.VOIDWALK_WEBHOOK_URL;
  const { format, on } = config.webhook_config;
  if (!url || (on === "failure" && ending.status === "ok")) return;
  const failed = (why: string) =>
    notify(`The webhook was not delivered (${why}). Check VOIDWALK_WEBHOOK_URL.`);
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return failed("it is not an http or https URL");
  const isSlack = format ? format === "slack" : new URL(url).hostname === "hooks.slack.com";
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", "user-agent": USER_AGENT_TOKEN },
      body: JSON.stringify(isSlack ? slackPayload(ending) : jsonPayload(ending)),
      redirect: "manual",
      signal: AbortSignal.timeout(DELIVERY_MS),
    });
    await response.body?.cancel();
    if (!response.ok) failed(`it answered ${response.status}`);
  } catch (error) {
    failed((error instanceof Error && codeOf(error.cause)) || "no answer");
  }
}

function jsonPayload({ run_id, status, sessions, error }: RunEnding) {
  return {
    event: status === "gate failed" ? "gate_failed" : "run_ended",
    run_id,
    status,
    error: error ?? null,
    walks: sessions.length,
    failed_walks: sessions.filter((session) => session.error).length,
    messages_sent: sessions.reduce((sum, session) => sum + session.messages_sent, 0),
    ...usageOf(sessions),
    sessions: sessions.slice(0, LISTED.json),
  };
}

function slackPayload(ending: RunEnding) {
  const { run_id, status, error, walks, failed_walks, messages_sent, cost_usd } = jsonPayload(ending);
  const lines = [
    `voidwalk run ${run_id?.slice(0, 8) ?? ""}: ${status}. Walks: ${walks}, failed: ${failed_walks}, messages sent: ${messages_sent}, cost: ${formatCost(cost_usd)}.`,
    ...(error ? [error] : []),
    ...ending.sessions
      .slice(0, LISTED.slack)
      .map(
        (walk) => `${walk.name} (${walk.model}, ${walk.exit_reason}): ${walk.error ?? walk.summary ?? ""}`,
      ),
  ];
  // Slack reads these three as markup, mentions included, even with mrkdwn off.
  const text = lines
    .map((line) => clip(singleLine(line), 300))
    .join("\n")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
  return { text, mrkdwn: false, link_names: false, unfurl_links: false, unfurl_media: false };
}

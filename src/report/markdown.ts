import type { SessionRecord } from "../store/read-session.js";
import type { Sheet } from "./csv.js";
import { markdownTable, markdownText } from "./markdown-text.js";
import { sheetsOf } from "./sheets.js";

export function markdownReport(record: SessionRecord): string {
  const sheets = sheetsOf(record);
  const { session } = record;
  const facts = Object.entries(sheets.overview.rows[0] ?? {}).filter(
    ([key, value]) => (value ?? "") !== "" && key !== "system_prompt" && key !== "summary",
  );
  const tools = {
    ...sheets.actions,
    rows: sheets.actions.rows.filter(({ node }) => node === "execute_tool"),
  };
  const part = (title: string, { rows }: Sheet, ...columns: string[]) =>
    `## ${title}\n\n${markdownTable(
      columns,
      rows.map((row) => columns.map((column) => row[column])),
    )}`;

  return `${[
    `# ${markdownText(session.name)}'s walk (${markdownText(session.model)})`,
    markdownText(session.summary ?? "This walk has no summary."),
    `## Overview\n\n${markdownTable(["field", "value"], facts)}`,
    part("Actions", tools, "step", "name", "llm_reason", "function_result"),
    part("Messages", sheets.messages, "step", "status", "message", "reply_to", "refusal"),
    part(
      "Mood timeline",
      sheets["mood timeline"],
      "after_action",
      "mood_after",
      "valence",
      "arousal",
      "reflection",
    ),
    part(
      "Invites",
      sheets.invites,
      "friends_name",
      "common_language",
      "message",
      "friend_session_id",
      "refusal",
    ),
    part("Feedback", sheets.feedback, "timestamp", "feedback_text"),
    part("Tool usage", sheets["tool usage"], "tool_name", "times_used", "success_count", "fail_count"),
  ].join("\n\n")}\n`;
}

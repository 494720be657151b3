import { usageOf } from "../../trace/outcome.js";
import type { WalkResult } from "../perform-walk.js";
import { fitted, table } from "./terminal-text.js";

const ESSENTIAL_COLUMNS = ["Session", "Walker", "Exit"];

export function formatCost(costUsd: number | null): string {
  return costUsd === null ? "unknown" : `$${costUsd.toFixed(costUsd > 0 && costUsd < 1 ? 4 : 2)}`;
}

/** A table of a run's walks, their totals, and what went wrong. */
export function summariseWalks(sessions: readonly WalkResult[], columns = Number.POSITIVE_INFINITY): string {
  const total = (count: (session: WalkResult) => number) =>
    sessions.reduce((sum, session) => sum + count(session), 0);
  const rows = sessions.map((session) => [
    session.session_id.slice(0, 8),
    session.is_friend ? `${session.name} (friend)` : session.name,
    session.model,
    session.total_actions,
    session.messages_sent,
    session.mood,
    session.exit_reason,
  ]);
  const { input_tokens, output_tokens, cost_usd } = usageOf(sessions);
  const tokens = input_tokens + output_tokens;
  const totals = [
    `Walks: ${sessions.length}`,
    `actions: ${total((session) => session.total_actions)}`,
    `messages sent: ${total((session) => session.messages_sent)}`,
    `refused: ${total((session) => session.messages_refused)}`,
    ...(tokens > 0 ? [`tokens: ${tokens}`, `cost: ${formatCost(cost_usd)}`] : []),
  ];
  const header = ["Session", "Walker", "Model", "Actions", "Sent", "Last mood", "Exit"];
  const whole = table(header, rows);
  const essentials = <Cell>(row: Cell[]) =>
    row.filter((_cell, index) => ESSENTIAL_COLUMNS.includes(header[index] ?? ""));
  const fits = (whole.split("\n")[1]?.length ?? 0) <= columns;
  return [
    fits ? whole : table(essentials(header), rows.map(essentials), 16),
    "",
    `${totals.join(", ")}.`,
    ...problemsOf(sessions),
  ].join("\n");
}

function problemsOf(sessions: readonly WalkResult[]): string[] {
  const namesByProblem = new Map<string, string[]>();
  for (const { error, name, exit_reason } of sessions) {
    const isCapped = exit_reason === "cost limit" || exit_reason === "token limit";
    const problem =
      error ?? (isCapped ? `Stopped at a ${exit_reason}. Raise it in budget_config to go further.` : null);
    if (problem) namesByProblem.set(problem, [...(namesByProblem.get(problem) ?? []), name]);
  }
  return [...namesByProblem].map(([problem, names]) => fitted(`${names.join(", ")}: ${problem}`));
}

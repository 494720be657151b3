import { type Row, readScreenshots, readSession, type SessionRecord } from "../../store/read-session.js";
import type { Database } from "../../store/tables.js";
import { argumentsInWords } from "../../trace/item-label.js";
import { type Usage, usageOf } from "../../trace/outcome.js";
import { assignmentOf, verdictSchema } from "./assignment.js";

const CLOSING_PURPOSES = ["score", "summarize"];

/** Usage under hafermilch's names. */
export function tokenUsage(parts: readonly Usage[]) {
  const { input_tokens, output_tokens, cost_usd } = usageOf(parts);
  return {
    prompt_tokens: input_tokens,
    completion_tokens: output_tokens,
    total_tokens: input_tokens + output_tokens,
    cost_usd,
  };
}

export type TokenUsage = ReturnType<typeof tokenUsage>;
export type StoredWalk = Awaited<ReturnType<typeof readWalk>>;

export async function readWalk(db: Database, sessionId: string) {
  const record = await readSession(db, sessionId);
  const { session } = record;
  const pictures = await readScreenshots(db, sessionId);
  const screenshots = new Map(pictures.map(({ step, jpeg }) => [screenshotPath(sessionId, step), jpeg]));
  const scores = record.results.find(({ kind }) => kind === "scores");
  return {
    ...assignmentOf(session.spec),
    session,
    verdict: scores ? verdictSchema.parse(scores.data) : null,
    steps: record.actions
      .filter(({ node }) => node === "execute_tool")
      .map((action) => stepOf(action, record, screenshots)),
    scoring_usage: tokenUsage(record.model_calls.filter(({ purpose }) => CLOSING_PURPOSES.includes(purpose))),
    screenshots,
  };
}

function screenshotPath(sessionId: string, step: number | null): string {
  return `screenshots/${sessionId.slice(0, 8)}-${step}.jpg`;
}

/** An action with what led to it: the page, the picture, the thought and the calls of the step before. */
function stepOf(action: Row<"actions">, record: SessionRecord, screenshots: ReadonlyMap<string, Buffer>) {
  const { session_id, spec } = record.session;
  const before = (action.step ?? 1) - 1;
  const isBefore = ({ step }: { step: number | null }) => step === before;
  const screenshot = screenshotPath(session_id, before);
  const calls = record.model_calls.filter(
    (call) => isBefore(call) && !CLOSING_PURPOSES.includes(call.purpose),
  );
  const view = record.actions.findLast((row) => (row.step ?? 0) <= before && row.detail?.observation);
  const args = argumentsInWords(action.detail?.args ?? {}, view?.detail?.observation?.items ?? []);
  return {
    step_instruction: spec?.goals[action.detail?.goal ?? 0]?.instruction ?? "",
    url: record.actions.findLast((row) => isBefore(row) && row.url)?.url ?? spec?.url ?? "",
    observation: record.reflections.findLast(isBefore)?.reflection ?? "",
    reasoning: action.llm_reason ?? "",
    action_taken: [action.name, ...args].filter(Boolean).join(" · "),
    ok: action.ok ?? false,
    result: action.function_result ?? "",
    timestamp: action.timestamp.toISOString(),
    usage: tokenUsage(calls),
    screenshot: screenshots.has(screenshot) ? screenshot : null,
  };
}

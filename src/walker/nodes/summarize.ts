import { summaryFormat } from "../../mind/answers.js";
import type { ExitReason } from "../../trace/events.js";
import { questionFor } from "../ask.js";
import { summaryPrompt } from "../prompts.js";
import type { WalkerNode } from "../recorded.js";

const SUMMED_UP: readonly ExitReason[] = [
  "not interested",
  "decide to close",
  "done",
  "gave up",
  "action limit",
  "time limit",
];
const MAX_GRACE_MS = 30_000;

export const summarize: WalkerNode = async (state, walk, record) => {
  try {
    return await askForSummary(state, walk, record);
  } finally {
    await walk.errand.afterWalk?.(
      { ...state, summary: record.answer ? (record.result ?? null) : null },
      walk,
    );
  }
};

const askForSummary: WalkerNode = async (state, walk, record) => {
  const reason = state.exit?.reason ?? "error";
  if (!SUMMED_UP.includes(reason)) {
    record.result = `No summary was asked for: ${reason}.`;
    return {};
  }
  // Past the time limit the walker gets a short grace for its last words, in proportion to the limit.
  const graceMs = Math.min(MAX_GRACE_MS, Math.ceil((walk.spec.limits.minutes * 60_000) / 4));
  const grace = new AbortController();
  const timer = walk.signal.aborted ? setTimeout(() => grace.abort(), graceMs) : undefined;
  const signal = timer ? AbortSignal.any([walk.interrupt, grace.signal]) : walk.signal;
  try {
    record.prompt = summaryPrompt(state, walk, reason);
    const answer = await walk.mind.summarize(questionFor(state, walk, record.prompt, summaryFormat, signal));
    record.answer = JSON.stringify(answer);
    record.result = answer.summary;
    return { summary: answer.summary };
  } finally {
    clearTimeout(timer);
  }
};

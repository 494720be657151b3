import { reportComplaint } from "../../trace/complaint.js";
import { type EventOf, eventsOf, type TraceEvent } from "../../trace/events.js";
import type { Severity } from "../../trace/finding.js";
import { bareWords } from "../../trace/fingerprint.js";
import type { Observation } from "../../trace/observation.js";
import { clip, fence, singleLine } from "../../trace/text.js";
import type { Trace } from "../../trace/trace.js";
import type { WalkContext } from "../../walker/context.js";
import type { WalkerState } from "../../walker/state.js";

// Together these fit a small model's default context, with room for the answer.
const JOURNEY_LENGTH = 6_000;
const VIEW_LENGTH = 4_000;
const EARLIER_LENGTH = 5_000;
const SHORTEST_LINE = 60;
const LONGEST_LINE = 400;

/**
 * The prompt sections that remind a walker of its whole visit, where its memory holds only the latest steps. They hold
 * only what it saw, which is also what its complaints are checked against.
 */
export function recollection({ observation }: WalkerState, { trace }: WalkContext): (string | null)[] {
  const view = clip(observation?.text ?? "", VIEW_LENGTH);
  const shown = new Set(view.split("\n"));
  const seen = new Set(viewsOf(trace).flatMap(({ text }) => text.split("\n")));
  const earlier = [...seen].filter((line) => !shown.has(line)).join("\n");
  return [
    `What you thought and did on the site:\n${fence(journey(trace.events))}`,
    earlier && `What else you saw along the way:\n${fence(clip(earlier, EARLIER_LENGTH))}`,
    `What you see now:\n${fence(view)}`,
  ];
}

function viewsOf(trace: Trace): Observation[] {
  return eventsOf(trace.events, "step").flatMap(({ observation }) => observation ?? []);
}

function journey(events: readonly TraceEvent[]): string {
  const lines = events.flatMap((event) => {
    if (event.event === "reflection") return [`You thought: ${event.thought}`];
    return event.event === "step" && event.tool ? [deed(event)] : [];
  });
  const length = Math.min(LONGEST_LINE, Math.max(SHORTEST_LINE, Math.floor(JOURNEY_LENGTH / lines.length)));
  const kept = lines.slice(-Math.floor(JOURNEY_LENGTH / length));
  return kept.map((line) => clip(singleLine(line), length)).join("\n") || "You only looked.";
}

function deed({ tool, args = {}, ok, result }: EventOf<"step">): string {
  return `${tool} ${clip(Object.values(args).join(" · "), 160)}${ok ? "" : " (failed)"}: ${result}`;
}

export const PAGE_TEXT_FIELD = {
  type: "string",
  description: "A few words copied exactly from the page at that place, or empty",
} as const;

/** Files a problem with the findings, under the page on which its words were last seen. */
export function complain(
  trace: Trace,
  problem: { severity: Severity; where: string; title: string; page_text: string },
): void {
  const { severity, where, title, page_text } = problem;
  const views = viewsOf(trace);
  const quoted = bareWords(page_text);
  const view = views.findLast(({ text }) => bareWords(text).includes(quoted)) ?? views.at(-1);
  if (view) reportComplaint(trace, { severity, url: view.url, element: where, title, quote: page_text });
}

import type { SessionRecord } from "../../store/read-session.js";
import { eventsOf, type TraceEvent } from "../../trace/events.js";
import { clip, fence, singleLine } from "../../trace/text.js";

// Together these fit a small model's default context, with room for the questions and the answer.
const JOURNEY_LENGTH = 6_000;
const SEEN_LENGTH = 3_000;
const SUMMARY_LENGTH = 800;
const LINE_LENGTH = 240;

/** What a walker can be reminded of. It holds no answer to a questionnaire. */
export interface Recall {
  /** Thoughts and deeds, in order. */
  moments: string[];
  views: string[];
  summary: string | null;
  mood: string | null;
  exit_reason: string | null;
}

const deed = (tool: string, args: Record<string, unknown> = {}, result: string | null = "") =>
  `You did: ${tool} ${clip(Object.values(args).join(" · "), 160)} (${result})`;
const thought = (mood: string | null, text: string | null) => `You felt ${mood} and thought: ${text}`;

export function recallOfTrace(events: readonly TraceEvent[]): Pick<Recall, "moments" | "views"> {
  return {
    moments: events.flatMap((event) => {
      if (event.event === "reflection") return thought(event.after.label, event.thought);
      return event.event === "step" && event.tool ? deed(event.tool, event.args, event.result) : [];
    }),
    views: eventsOf(events, "step").flatMap(({ observation }) => observation?.text ?? []),
  };
}

export function recallOfSession({ session, actions, reflections }: SessionRecord): Recall {
  // A thought follows the action of its step.
  const moments = [
    ...actions
      .filter(({ node }) => node === "execute_tool")
      .map((row) => ({ row, text: deed(row.name, row.detail?.args, row.function_result) })),
    ...reflections.map((row) => ({ row, text: thought(row.mood_after, row.reflection) })),
  ].sort((a, b) => (a.row.step ?? 0) - (b.row.step ?? 0) || +a.row.timestamp - +b.row.timestamp);
  const { summary, mood, exit_reason } = session;
  const views = actions.flatMap(({ detail }) => detail?.observation?.text ?? []);
  return { moments: moments.map(({ text }) => text), views, summary, mood, exit_reason };
}

/** A prompt section of bounded length, however long the walk was. */
export function accountOf({ moments, views, summary, mood, exit_reason }: Recall): string {
  const seen = [...new Set(views.flatMap((view) => view.replaceAll(" (new):", ":").split("\n")))];
  const visit =
    exit_reason === "not interested"
      ? ["You came across a link to a website and chose not to open it, so you saw nothing of it."]
      : [
          `You visited a website. The visit ended with: ${exit_reason}.`,
          `What you saw there:\n${fence(bothEnds(seen, SEEN_LENGTH))}`,
          `What you thought and did:\n${fence(bothEnds(moments, JOURNEY_LENGTH))}`,
        ];
  return [
    ...visit,
    summary && `How you summed it up:\n${fence(clip(summary, SUMMARY_LENGTH))}`,
    mood && `At the end you felt ${mood}.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** People are asked most about how a visit began and why it ended, so the middle gives way. */
function bothEnds(texts: readonly string[], length: number): string {
  const whole = texts.map((text) => clip(singleLine(text), LINE_LENGTH)).join("\n");
  if (whole.length <= length) return whole || "Nothing.";
  const head = whole.slice(0, whole.lastIndexOf("\n", length / 3));
  const tail = whole.slice(whole.indexOf("\n", whole.length - (2 * length) / 3) + 1);
  return `${head}\n(Some of the middle is left out.)\n${tail}`;
}

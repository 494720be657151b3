import type { Row, SessionRecord } from "../store/read-session.js";

/** One paragraph of a story. `lead` is our narration; `quote` holds the words of a walker or a page. */
export interface Beat {
  kind: "thought" | "mood" | "action" | "message" | "invite" | "feedback";
  lead: string;
  quote: string | null;
  /** The message that a reply answers. */
  context: string | null;
  mood: string | null;
  failed: boolean;
  /** What `quote` and `context` said before they were translated. */
  original?: { quote: string | null; context: string | null };
}

/** What happened between one look at the page and the next. */
export interface Chapter {
  step: number;
  beats: Beat[];
}

export interface Story {
  /** A BCP 47 tag, or empty when it is not known. */
  language: string;
  title: string;
  byline: string;
  opening: string;
  chapters: Chapter[];
  ending: string;
  summary: string | null;
  disclaimer: string;
}

const DEEDS: Readonly<Record<string, string>> = {
  press_explore: "jumped to another place",
  move_around: "moved the view",
  open_window: "opened a window",
  check_new_messages: "checked for new messages",
};

/** These tools tell their part through the rows they leave. */
const TOLD_ELSEWHERE = ["send_message", "respond_to_message", "invite_friend", "send_feedback"];

const ENDINGS: Readonly<Record<string, string>> = {
  "not interested": "decided not to open the site.",
  "decide to close": "chose to leave.",
  done: "was done.",
  "gave up": "gave up.",
  "action limit": "reached the limit of actions.",
  "time limit": "ran out of time.",
  interrupted: "was interrupted.",
};

export function storyOf(record: SessionRecord): Story {
  const { session } = record;
  const name = inEnglish(session.name ?? "The walker");
  const chapters: Chapter[] = [];
  for (const { step, beat } of beatsOf(record, name)) {
    const last = chapters.at(-1);
    if (last?.step === step) last.beats.push(beat);
    else chapters.push({ step, beats: [beat] });
  }
  const ending =
    ENDINGS[session.exit_reason ?? ""] ?? `stopped: ${session.error ?? session.exit_reason ?? "unknown"}`;
  return {
    language: "en",
    title: `${name}'s walk`,
    byline: [
      `${session.start_time.toISOString().slice(0, 16).replace("T", " ")} UTC`,
      session.model,
      session.initial_url,
    ]
      .filter(Boolean)
      .join(" · "),
    opening: openingOf(record, name),
    chapters,
    ending: `${name} ${ending}`,
    summary: session.summary,
    disclaimer: `${name} is a simulated person, played by ${session.model === "offline" ? "offline rules with no language model" : session.model}.`,
  };
}

function openingOf({ persona, session }: SessionRecord, name: string): string {
  if (!persona) return `${name} came across a link.`;
  const languages = [persona.mother_language, ...(persona.second_languages ?? [])].filter(
    (language) => language !== null,
  );
  const inviter = session.spec?.invitation?.from_name;
  return (
    `${name}, ${persona.age}, from ${persona.country}, speaks ${new Intl.ListFormat("en").format(languages)}. ` +
    `The ${persona.archetype} was feeling ${persona.mood} when ${inviter ? `${inEnglish(inviter)} sent a link` : "a link turned up"}.`
  );
}

function beatsOf({ actions, messages, reflections, invites, feedback }: SessionRecord, name: string) {
  const at = (
    row: { step: number | null; timestamp: Date },
    kind: Beat["kind"],
    lead: string,
    rest: Partial<Beat>,
  ) => ({
    step: row.step ?? 0,
    // Within a step the deed comes first and the thought about it last, whatever the clock says.
    rank: row.step === null ? 0 : Number(kind === "thought" || kind === "mood"),
    time: row.timestamp.getTime(),
    beat: { kind, lead, quote: null, context: null, mood: null, failed: false, ...rest },
  });
  const toldSteps = new Set([...messages.filter(isWritten), ...invites, ...feedback].map(({ step }) => step));
  const deeds = actions.filter(
    (row) => row.node === "execute_tool" && !(TOLD_ELSEWHERE.includes(row.name) && toldSteps.has(row.step)),
  );

  return [
    ...actions
      .filter(({ node, llm_reason }) => node === "decide_open_website" && llm_reason)
      .map((row) => at(row, "thought", `${name} considered it.`, { quote: row.llm_reason })),
    ...deeds.map((row) => at(row, "action", deedOf(row, name), { failed: row.ok === false })),
    ...messages.filter(isWritten).map((row) =>
      at(row, "message", messageLead(row, name), {
        quote: row.message,
        context: row.reply_to,
        failed: row.status !== "sent",
      }),
    ),
    ...invites.map((row) =>
      at(
        row,
        "invite",
        row.refusal
          ? `${name} tried to invite ${inEnglish(row.friends_name)}. ${row.refusal}`
          : `${name} invited ${inEnglish(row.friends_name)}.`,
        {
          quote: row.message,
          failed: row.refusal !== null,
        },
      ),
    ),
    ...feedback.map((row) =>
      at(row, "feedback", `${name} wrote to the site's makers.`, { quote: row.feedback_text }),
    ),
    ...reflections.flatMap((row) => [
      at(row, "thought", "", { quote: row.reflection, mood: row.mood_after }),
      ...(row.mood_before === row.mood_after
        ? []
        : [
            at(row, "mood", `The mood turned from ${row.mood_before} to ${row.mood_after}.`, {
              mood: row.mood_after,
            }),
          ]),
    ]),
  ].sort((a, b) => a.step - b.step || a.rank - b.rank || a.time - b.time);
}

function isWritten({ status }: Row<"messages">): boolean {
  return status !== "seen";
}

function deedOf({ name: tool, detail, ok, function_result }: Row<"actions">, name: string): string {
  const args = Object.values(detail?.args ?? {}).join(", ");
  if (ok === false) return `${name} tried ${tool}. ${function_result}`;
  return `${name} ${DEEDS[tool] ?? `used ${tool}`}${args && ` (${args})`}.`;
}

function messageLead({ status, reply_to, refusal }: Row<"messages">, name: string): string {
  if (status === "sent") return reply_to ? `${name} answered a stranger.` : `${name} left a message.`;
  if (status === "refused")
    return `${name} wrote a message, but the site refused it. ${refusal ?? ""}`.trim();
  return `${name} sent a message, and never learned whether it arrived.`;
}

/** Left-to-right marks keep a right-to-left name from reordering the sentence around it. */
function inEnglish(name: string | null): string {
  return name && /[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(name) ? `\u200E${name}\u200E` : (name ?? "a friend");
}

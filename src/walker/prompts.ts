import { actionNames, fieldsOf, LEAVE, type ToolOffer } from "../mind/choice.js";
import type { Memory } from "../mind/memory.js";
import type { Situation } from "../mind/mind.js";
import type { ExitReason } from "../trace/events.js";
import { clip, fence } from "../trace/text.js";
import type { WalkSpec } from "../trace/walk-spec.js";
import type { WalkContext } from "./context.js";
import type { WalkerState } from "./state.js";

// Written for a 3B model: short labelled sections, one question, and the answer's shape last.
// What never changes comes first, so that providers can reuse the prefix.

export function decidePrompt(state: WalkerState, { spec }: WalkContext): string {
  const { invitation } = spec;
  return sections(
    invitation
      ? `Your friend ${invitation.from_name} sent you a link to a website, with this note:\n${fence(clip(invitation.message, 600))}`
      : "You come across a link to a website.",
    `What you know about it: ${spec.site_description}`,
    earlierVisits(spec),
    `You feel ${state.mood.label}.`,
    "Do you open it? A look costs nothing, but decide as the person you are.",
    'Answer as JSON: {"reason": "<one sentence>", "open": <true or false>}',
  );
}

const REFLECTION_FIELDS =
  '"thought": "<one to three sentences>", "mood": "<one English word>", ' +
  '"valence": <-1 unpleasant to 1 pleasant>, "arousal": <0 sleepy to 1 agitated>';
const CHOICE_FIELDS =
  '"reason": "<one sentence>", "action": "<its name>", "<each field it comes with>": "<its value>"';

export function reflectPrompt(state: WalkerState, walk: WalkContext): string {
  return sections(
    ...scene(state, walk),
    ...howDoYouFeel(state),
    "Only think. You choose an action later.",
    `Answer as JSON: {${REFLECTION_FIELDS}}`,
  );
}

export function selectPrompt(state: WalkerState, walk: WalkContext, situation: Situation): string {
  return sections(
    ...scene(state, walk),
    `You feel ${state.mood.label}. You are thinking:\n${fence(clip(state.thought, 500))}`,
    ...whatNext(situation),
    `Answer as JSON: {${CHOICE_FIELDS}}`,
  );
}

export function turnPrompt(state: WalkerState, walk: WalkContext, situation: Situation): string {
  return sections(
    ...scene(state, walk),
    ...howDoYouFeel(state),
    ...whatNext(situation),
    `Answer as JSON: {${REFLECTION_FIELDS}, ${CHOICE_FIELDS}}`,
  );
}

function howDoYouFeel({ mood: { label, valence, arousal } }: WalkerState): string[] {
  return [
    `Until now you felt ${label} (valence ${valence}, arousal ${arousal}).`,
    "What goes through your head now, and how do you feel? Mention something you just saw or did. " +
      "Your mood may stay or change. Any mood word is allowed.",
  ];
}

function whatNext({ tools, nudge, goal }: Situation): (string | null)[] {
  const fields = tools.map((tool) =>
    fieldsOf(tool)
      .map(({ name }) => `"${name}"`)
      .join(", "),
  );
  const choices = actionNames(tools, goal === null).map(
    (name, index) => `- ${name}${fields[index] ? `, with ${fields[index]}` : ""}`,
  );
  return [nudge, ["What do you do next? Choose one:", ...choices].join("\n")];
}

const ENDINGS: Partial<Record<ExitReason, string>> = {
  "not interested": "You chose not to open the site, so you saw nothing of it.",
  done: "You finished what you came for.",
  "gave up": "You gave up.",
  "decide to close": "You chose to leave.",
};

export function summaryPrompt(state: WalkerState, walk: WalkContext, reason: ExitReason): string {
  return sections(
    `The website: ${walk.spec.site_description}`,
    state.goal && `Your task was: ${state.goal.instruction}`,
    memorySection(state.memory),
    `You felt ${walk.spec.persona.mood} at first, and now you feel ${state.mood.label}.`,
    state.thought && `Your last thought:\n${fence(clip(state.thought, 500))}`,
    ENDINGS[reason] ?? "Your time on the site is up.",
    "Sum it up for yourself: what you did, how it felt, and whether you would come back. Invent nothing.",
    'Answer as JSON: {"summary": "<two to four sentences>"}',
  );
}

function scene(state: WalkerState, { visit, spec }: WalkContext): (string | null)[] {
  return [
    [`You are on a website: ${spec.site_description}`, ...visit.notes].join("\n"),
    spec.invitation ? `Your friend ${spec.invitation.from_name} invited you here.` : null,
    [
      "What you can do here:",
      ...visit.tools.map(toolLine),
      ...(state.goal ? [] : [`- ${LEAVE}: close the site and go.`]),
    ].join("\n"),
    earlierVisits(spec),
    earlierPosts(spec),
    state.goal && `Your task: ${state.goal.instruction}`,
    memorySection(state.memory),
    `What just happened:\n${fence(clip(state.lastResult, 1500))}`,
    state.observation && `What you see now:\n${fence(state.observation.text)}`,
  ];
}

function earlierVisits({ returning }: WalkSpec): string | null {
  if (!returning?.visits) return null;
  const lines = returning.recollections.map(
    ({ summary, mood, said }) =>
      `- ${summary} You left feeling ${mood}.${said.map((text) => ` You said: "${text}"`).join("")}`,
  );
  const times = returning.visits === 1 ? "once" : `${returning.visits} times`;
  return `You have come across this site ${times} before. What you remember, the latest last:\n${fence(lines.join("\n"))}`;
}

function earlierPosts({ queue }: WalkSpec): string | null {
  const posts = queue?.earlier_posts
    .slice(-8)
    .map(({ method, url, text }) => `- ${clip(method ? `${method} ${url}` : text, 160)}`);
  return posts?.length
    ? `You were cut off here a moment ago, and had already sent this. Do not send it again:\n${fence(posts.join("\n"))}`
    : null;
}

function toolLine(tool: ToolOffer): string {
  const fields = fieldsOf(tool).map(
    (field) => `"${field.name}" (${field.enum?.join(" | ") ?? field.description})`,
  );
  return `- ${tool.name}: ${tool.description}${fields.length ? ` Needs ${fields.join(", ")}.` : ""}`;
}

function memorySection({ recent, said, learned, counts }: Memory): string | null {
  if (recent.length === 0) return null;
  const list = (title: string, lines: string[]) =>
    lines.length ? [title, ...lines.map((line) => `- ${line}`)] : [];
  const tally = Object.entries(counts).map(([action, count]) => `${action} x${count}`);
  const lines = [
    ...list(
      "You learned:",
      learned.map(({ fact }) => fact),
    ),
    ...list("You already said:", said),
    `You have done: ${tally.join(", ")}.`,
    ...list(
      "Most recently:",
      recent.map(({ action, args, result }) => `${action}${args && ` (${args})`}: ${result}`),
    ),
  ];
  return `What you remember (never say the same thing twice):\n${fence(lines.join("\n"))}`;
}

function sections(...parts: (string | null)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

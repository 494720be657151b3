import { fieldsOf, LEAVE, type ToolOffer } from "../mind/choice.js";
import type { Memory } from "../mind/memory.js";
import type { Situation } from "../mind/mind.js";
import type { ExitReason } from "../trace/events.js";
import { clip, fence } from "../trace/text.js";
import type { WalkContext } from "./context.js";
import type { WalkerState } from "./state.js";

// Written for a 3B model: short labelled sections, one question, and the answer's shape last.
// What never changes comes first, so that providers can reuse the prefix.

export function decidePrompt(state: WalkerState, { spec, siteDescription }: WalkContext): string {
  const { invitation } = spec;
  return sections(
    invitation
      ? `Your friend ${invitation.from_name} sent you a link to a website, with this note:\n${fence(clip(invitation.message, 600))}`
      : "You come across a link to a website.",
    `What you know about it: ${siteDescription}`,
    `You feel ${state.mood.label}.`,
    "Do you open it? A look costs nothing, but decide as the person you are.",
    'Answer as JSON: {"reason": "<one sentence>", "open": <true or false>}',
  );
}

export function reflectPrompt(state: WalkerState, walk: WalkContext): string {
  const { label, valence, arousal } = state.mood;
  return sections(
    ...scene(state, walk),
    `Until now you felt ${label} (valence ${valence}, arousal ${arousal}).`,
    "What goes through your head now, and how do you feel? Mention something you just saw or did. " +
      "Your mood may stay or change. Any mood word is allowed.",
    'Answer as JSON: {"thought": "<one to three sentences>", "mood": "<one English word>", ' +
      '"valence": <-1 unpleasant to 1 pleasant>, "arousal": <0 sleepy to 1 agitated>}',
  );
}

export function selectPrompt(state: WalkerState, walk: WalkContext, { tools, nudge }: Situation): string {
  const actions = [...tools.map(({ name }) => name), LEAVE];
  return sections(
    ...scene(state, walk),
    `You feel ${state.mood.label}. You are thinking:\n${fence(clip(state.thought, 500))}`,
    nudge,
    `What do you do next? Choose one of: ${actions.join(", ")}.`,
    'Answer as JSON: {"reason": "<one sentence>", "action": "<its name>"}, plus the fields that action needs.',
  );
}

const ENDINGS: Partial<Record<ExitReason, string>> = {
  "not interested": "You chose not to open the site, so you saw nothing of it.",
  "decide to close": "You chose to leave.",
};

export function summaryPrompt(state: WalkerState, walk: WalkContext, reason: ExitReason): string {
  return sections(
    `The website: ${walk.siteDescription}`,
    memorySection(state.memory),
    `You felt ${walk.spec.persona.mood} at first, and now you feel ${state.mood.label}.`,
    state.thought && `Your last thought:\n${fence(clip(state.thought, 500))}`,
    ENDINGS[reason] ?? "Your time on the site is up.",
    "Sum it up for yourself: what you did, how it felt, and whether you would come back. Invent nothing.",
    'Answer as JSON: {"summary": "<two to four sentences>"}',
  );
}

function scene(state: WalkerState, { siteDescription, visit }: WalkContext): (string | null)[] {
  return [
    [`You are on a website: ${siteDescription}`, ...visit.notes].join("\n"),
    ["What you can do here:", ...visit.tools.map(toolLine), `- ${LEAVE}: close the site and go.`].join("\n"),
    memorySection(state.memory),
    `What just happened:\n${fence(clip(state.lastResult, 1500))}`,
    state.observation && `What you see now:\n${fence(state.observation.text)}`,
  ];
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
    ...list("You already said (do not repeat it):", said),
    `You have done: ${tally.join(", ")}.`,
    ...list(
      "Most recently:",
      recent.map(({ action, args, result }) => `${action}${args && ` (${args})`}: ${result}`),
    ),
  ];
  return `What you remember:\n${fence(lines.join("\n"))}`;
}

function sections(...parts: (string | null)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

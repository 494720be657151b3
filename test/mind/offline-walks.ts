import { z } from "zod";
import { packagePath } from "../../src/config/package.js";
import { choiceFormat, LEAVE } from "../../src/mind/choice.js";
import { emptyMemory, remember } from "../../src/mind/memory.js";
import { offlineMind } from "../../src/mind/offline/offline-mind.js";
import { generatePersona } from "../../src/persona/generate.js";
import { startingMood } from "../../src/persona/mood.js";
import { languagesOf } from "../../src/persona/persona.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { findLoop } from "../../src/walker/loops.js";

const config = loadPersonaConfig(packagePath("configs/persona_config.yaml"));

export const MIXED = [
  "hello, beautiful strangers",
  "I miss my old street",
  "¿Hay alguien ahí?",
  "今日は雨",
  "مرحبا بالجميع",
];

export function specFor(seed, traits = {}, overrides = {}) {
  const persona = { ...generatePersona(config, seed), ...traits };
  return { seed, persona, site: "void-cast", limits: { actions: 12, friends: 2 }, ...overrides };
}

export function canvasTools(persona) {
  const text = z.string().min(1);
  return Object.entries({
    send_message: { text },
    respond_to_message: { reply_to: text, text },
    press_explore: {},
    move_around: { direction: z.enum(["left", "right", "up", "down"]) },
    open_window: { window: z.enum(["about", "support", "terms"]) },
    send_feedback: { text },
    invite_friend: { friend_name: text, language: z.enum(languagesOf(persona)), text },
    check_new_messages: {},
  }).map(([name, fields]) => ({ name, description: name, schema: z.object(fields) }));
}

export function viewOf(texts, is_new = true) {
  const items = texts.map((text, index) => ({
    ref: `m${index + 1}`,
    kind: "message",
    text,
    is_new,
    is_own: false,
  }));
  return { url: "http://127.0.0.1/", text: texts.join("\n"), items, position: null };
}

export function question({ persona }, facts = {}) {
  const start = {
    mood: startingMood(persona.mood),
    actionCount: 0,
    observation: null,
    memory: emptyMemory(),
    nudge: null,
    exitReason: null,
  };
  return {
    situation: { ...start, tools: facts.tools ?? canvasTools(persona), ...facts },
    signal: new AbortController().signal,
  };
}

/** Takes a mind through a walk on a canvas held in memory, whose messages are new after every move. */
export async function simulate(
  spec,
  { texts = MIXED, ok = true, tools = canvasTools(spec.persona), view = viewOf, mindFor = undefined } = {},
) {
  const shared = offlineMind(spec);
  const { situation, signal } = question(spec, { tools });
  const ask = (kind) => (mindFor?.(spec) ?? shared)[kind]({ situation: { ...situation }, signal });
  const decision = await ask("decide");
  const reflections = [];
  const choices = [];
  situation.observation = view(texts, true);
  situation.exitReason = decision.open ? null : "not interested";
  while (!situation.exitReason) {
    const reflection = await ask("reflect");
    reflections.push(reflection);
    situation.mood = { label: reflection.mood, valence: reflection.valence, arousal: reflection.arousal };
    const choice = await ask("select");
    choices.push(choice);
    if (choice.action === LEAVE) {
      situation.exitReason = "decide to close";
      break;
    }
    const said = ok ? choice.args.text : undefined;
    situation.memory = remember(situation.memory, choice, { ok, text: ok ? "Done." : "Refused.", said });
    situation.nudge = findLoop(situation.memory)?.nudge ?? null;
    situation.observation = view(texts, ["press_explore", "move_around"].includes(choice.action));
    if (++situation.actionCount >= spec.limits.actions) situation.exitReason = "action limit";
  }
  const { summary } = await ask("summarize");
  return {
    decision,
    reflections,
    choices,
    summary,
    actions: situation.actionCount,
    said: situation.memory.said,
  };
}

export function passesChoiceFormat(tools, { reason, action, args }) {
  return choiceFormat(tools).schema.safeParse({ reason, action, ...args }).success;
}

/** The same seeds every time, so two crowds differ only in what the caller changes. */
export function crowd(size, traits = {}, options = {}) {
  return Promise.all(
    Array.from({ length: size }, (_, index) => simulate(specFor(`${index}`, traits), options)),
  );
}

export const entered = (walks) => walks.filter(({ decision }) => decision.open);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function shareOf(walks, ...actions) {
  return mean(walks.flatMap(({ choices }) => choices).map(({ action }) => Number(actions.includes(action))));
}

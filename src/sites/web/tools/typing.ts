import { z } from "zod";
import { KEYS } from "../../../browser/input.js";
import { words } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { Facts, Frame } from "../frame.js";
import { type Aimed, Refusal } from "../tab.js";
import type { WebVisit } from "../web-visit.js";
import { clearActivation } from "./pointing.js";
import { refField } from "./ref-field.js";

/** Typed key by key, for fields that listen to keys. Anything else is entered in one step, which is faster. */
const KEYABLE = /^[ -~]{1,40}$/;
const MODIFIERS = ["Control", "Shift", "Alt", "Meta"];
const ALIASES = new Map(
  Object.entries({
    ctrl: "Control",
    cmd: "Meta",
    esc: "Escape",
    return: "Enter",
    del: "Delete",
    up: "ArrowUp",
    down: "ArrowDown",
    left: "ArrowLeft",
    right: "ArrowRight",
  }),
);

/** Replaces a field's content. Placeholders become credentials here and nowhere else. */
export async function fill(
  visit: WebVisit,
  { ref, frame, label, facts, point }: Aimed,
  text: string,
): Promise<void> {
  const { tab, typeable } = visit;
  const value = text.replace(
    /\{\{(\w+)\}\}/g,
    (placeholder, name: string) => typeable.get(name) ?? placeholder,
  );
  if (value !== text && !tab.guard.isTarget(facts.origin))
    throw new Refusal(
      `Credentials are typed only on the site itself, and the ${label} belongs to ${facts.origin}.`,
    );
  if (facts.takes === "option") throw new Refusal(`The ${label} is a list. Use select.`);
  if (facts.takes === "value") {
    if (!(await frame.ask("setValue", ref, value)))
      throw new Refusal(
        `The ${label} does not take that. Write dates as 2030-12-31, times as 14:30, colours as #ff8800, and numbers within its range.`,
      );
  } else {
    if (facts.takes !== "keys") throw new Refusal(`You cannot type into the ${label}. Choose a text field.`);
    await tab.page.click(point);
    const usesKeys = value === text && KEYABLE.test(value);
    const isFocused = await (usesKeys ? frame.ask("selectContent", ref) : frame.ask("insert", ref, value));
    if (!isFocused && value)
      throw new Refusal(`The ${label} gave way to something else when you clicked it. Look again.`);
    if (usesKeys) await tab.page.type(value);
  }
  tab.hasTyped = true;
}

export const type = (visit: WebVisit) =>
  defineTool({
    name: "type",
    description: "replace the text in a field. It does not submit.",
    schema: z.object({ ref: refField, text: z.string({ error: "must be text" }).describe("what to type") }),
    handler: ({ ref, text }) =>
      visit.act(async (tab) => {
        const target = await tab.reach(ref);
        visit.coverage.noteTry(target.item);
        await fill(visit, target, text);
        return text ? `You type "${text}" into the ${target.label}.` : `You clear the ${target.label}.`;
      }),
  });

export const select = (visit: WebVisit) =>
  defineTool({
    name: "select",
    description: "choose one of a list's options.",
    schema: z.object({ ref: refField, text: words("the option") }),
    handler: ({ ref, text }) =>
      visit.act(async (tab) => {
        const target = await tab.reach(ref);
        const { label, facts, frame } = target;
        visit.coverage.noteTry(target.item);
        if (facts.takes !== "option")
          throw new Refusal(`The ${label} has no options of its own. Click it, then click what appears.`);
        const { chosen, options } = await frame.ask("choose", target.ref, text);
        if (chosen === null)
          throw new Refusal(`The ${label} has no option "${text}". Choose from: ${options.join(" | ")}.`);
        return `You choose "${chosen}" in the ${label}.`;
      }),
  });

/** The keys of a combination such as "ctrl+a", or null when it is none. */
export function keysOf(combination: string): string[] | null {
  const keys = combination.split(/\s*\+\s*(?=.)/).map((part) => {
    const name = part.toLowerCase();
    return /^[!-~]$/.test(part)
      ? part
      : (ALIASES.get(name) ?? Object.keys(KEYS).find((key) => key.toLowerCase() === name));
  });
  const known = keys.filter((key) => key !== undefined);
  return known.length === keys.length && known.slice(0, -1).every((key) => MODIFIERS.includes(key))
    ? known
    : null;
}

async function focusedIn(frame: Frame): Promise<Facts | null> {
  const facts = await frame.ask("facts", null);
  const child = facts?.frame && (await frame.child(facts.frame));
  return child ? focusedIn(child) : facts;
}

export const press = (visit: WebVisit) =>
  defineTool({
    name: "press",
    description: "press a key where the cursor is.",
    schema: z.object({ key: words("such as Enter, Tab, Escape, ArrowDown or Control+a") }),
    handler: ({ key }) =>
      visit.act(async (tab) => {
        const keys = keysOf(key);
        if (!keys)
          throw new Refusal(
            `There is no key "${key}". Use one character or one of ${Object.keys(KEYS).join(", ")}.`,
          );
        // The clipboard is shared by every walker, and would carry a credential past its guard.
        if (keys.some((name) => name === "Control" || name === "Meta") && /^[cxv]$/i.test(keys.at(-1) ?? ""))
          throw new Refusal("There is no clipboard here. Use type.");
        const last = keys.at(-1);
        const facts = last === "Enter" || last === "Space" ? await focusedIn(tab.view.top) : null;
        if (facts?.isLineField && !facts.isSubmit && facts.kind !== "button") {
          if (last === "Enter" && !facts.isFormRefused && (facts.isInForm || tab.hasTyped)) tab.beginSubmit();
        } else if (facts) clearActivation(tab, facts);
        await tab.page.press(...keys);
        return `You press ${keys.join("+")}.`;
      }),
  });

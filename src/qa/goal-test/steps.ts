import { z } from "zod";
import { onOrigin } from "../../config/hosts.js";
import { section } from "../../config/read-yaml.js";
import { filledText, oneOf, wholeNumber, yesNo } from "../../config/scalars.js";
import type { EventOf, TraceEvent } from "../../trace/events.js";
import { itemAt } from "../../trace/item-label.js";
import type { ObservedItem } from "../../trace/observation.js";

/** The tools that act on the page. The others only carry the driver's opinion. */
const ACTIONS = [
  "click",
  "double_click",
  "type",
  "select",
  "press",
  "scroll",
  "hover",
  "back",
  "navigate",
  "wait",
  "answer_dialog",
  "login",
] as const;

const NEEDS: Partial<Record<(typeof ACTIONS)[number], string>> = {
  click: "element",
  double_click: "element",
  type: "element",
  select: "element",
  hover: "element",
  press: "key",
  scroll: "direction",
  navigate: "url",
  answer_dialog: "answer",
};

/** Not trimmed: typed spaces matter. */
const exactText = z.union([z.string(), z.number().transform(String)], { error: "must be text" });

const elementSchema = section({
  role: filledText,
  name: exactText.default(""),
  context: exactText.optional(),
  /** Nothing else had this role and name, so the context may change while that stays true. */
  unique: yesNo.optional(),
  /** Which of several elements that are otherwise alike. */
  nth: wholeNumber(1).optional(),
});

export const stepSchema = section({
  action: oneOf(ACTIONS),
  element: elementSchema.optional(),
  text: exactText.optional(),
  key: exactText.optional(),
  direction: exactText.optional(),
  url: exactText.optional(),
  answer: exactText.optional(),
}).superRefine((step, context) => {
  const field = NEEDS[step.action];
  if (field && !Object.entries(step).some(([name, value]) => name === field && value !== undefined))
    context.addIssue({ code: "custom", message: `needs \`${field}\` for ${step.action}` });
});

export type Step = z.output<typeof stepSchema>;
export type Element = z.output<typeof elementSchema>;

function namesakes({ role, name }: Element, items: readonly ObservedItem[]): ObservedItem[] {
  return items.filter(({ kind, text }) => kind === role && text === name);
}

function lookalikes(element: Element, items: readonly ObservedItem[]): ObservedItem[] {
  return namesakes(element, items).filter(
    ({ details }) => !element.context || details?.context === element.context,
  );
}

/** Describes an item in words that outlast its reference. */
export function elementOf(item: ObservedItem, items: readonly ObservedItem[]): Element {
  const element = { role: item.kind, name: item.text, context: item.details?.context || undefined };
  if (element.context && namesakes(element, items).length === 1) return { ...element, unique: true };
  const alike = lookalikes(element, items);
  return alike.length > 1 ? { ...element, nth: alike.indexOf(item) + 1 } : element;
}

/** Never guesses: among several that fit, only `nth` decides. */
export function findElement(element: Element, items: readonly ObservedItem[]): ObservedItem | undefined {
  const named = namesakes(element, items);
  const alike = element.unique && named.length === 1 ? named : lookalikes(element, items);
  return element.nth || alike.length === 1 ? alike[(element.nth ?? 1) - 1] : undefined;
}

export function describeElement({ role, name, context, unique, nth }: Element): string {
  return `${role} "${name}"${context && !unique ? ` in "${context}"` : ""}${nth ? ` (number ${nth})` : ""}`;
}

export function describeStep({ action, element, ...fields }: Step): string {
  const values = Object.values(fields).flatMap((value) => (value ? [JSON.stringify(value)] : []));
  return [action, ...(element ? [describeElement(element)] : []), ...values].join(" ");
}

export interface Deed {
  event: EventOf<"step">;
  element: Element | undefined;
}

/** Every tool action of a walk, with the element it was aimed at. */
export function deedsOf(events: readonly TraceEvent[]): Deed[] {
  const deeds: Deed[] = [];
  let items: readonly ObservedItem[] = [];
  for (const event of events) {
    if (event.event !== "step") continue;
    if (event.node === "execute_tool") {
      const item = itemAt(event.args?.ref, items);
      deeds.push({ event, element: item && elementOf(item, items) });
    }
    items = event.observation?.items ?? items;
  }
  return deeds;
}

export function actsOnPage({ event }: Deed): boolean {
  return ACTIONS.some((action) => action === event.tool);
}

/** Addresses on the site's own origin become paths, so that a test can move. Null when it cannot be put in words. */
export function stepOf({ event, element }: Deed, startUrl: string): Step | null {
  const { text, key, direction, url, answer } = event.args ?? {};
  const fields = { text: text || undefined, key, direction, answer };
  const address = typeof url === "string" ? onOrigin(url, new URL(startUrl).origin, "") : undefined;
  return stepSchema.safeParse({ action: event.tool, element, ...fields, url: address }).data ?? null;
}

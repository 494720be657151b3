import { z } from "zod";
import { pickFrom } from "../../fields.js";
import { defineTool } from "../../site.js";
import { type Facts, unlessGone } from "../frame.js";
import { type Aimed, Refusal, type Tab } from "../tab.js";
import type { WebVisit } from "../web-visit.js";
import { refField } from "./ref-field.js";

/** How long a click may take to show any effect. */
const DEAD_CLICK_MS = 1_200;
const SCROLL_SHARE = 0.8;
const DIRECTIONS = { down: [0, 1], up: [0, -1], right: [1, 0], left: [-1, 0] } as const;

/** Asks the guard before a control is activated, by pointer or by key. */
export function clearActivation(tab: Tab, facts: Facts): void {
  const isWebLink = /^https?:/.test(facts.href);
  if (facts.href && !isWebLink && !/^(javascript|blob|data):/.test(facts.href))
    throw new Refusal(`That link leads to ${facts.href}. Only http and https pages can be opened.`);
  const refusal = isWebLink && !tab.guard.rules.mayLeavePage && tab.guard.refuseNavigation(facts.href);
  if (refusal) throw new Refusal(refusal);
  if (facts.takes === "file") throw new Refusal("That asks for a file, and you have none to give.");
  const isButton =
    facts.kind === "button" || facts.kind === "clickable" || /^javascript:|#$/.test(facts.href);
  if (facts.isSubmit ? !facts.isFormRefused : isButton && tab.hasTyped) tab.beginSubmit();
}

/** Moves the mouse onto an element and aims again, since hovering may shift or replace it. */
async function approach(visit: WebVisit, ref: string): Promise<Aimed> {
  const { tab } = visit;
  const known = tab.view.target(ref);
  if (known) visit.coverage.noteTry(known.item);
  const target = await tab.reach(ref);
  if (target.facts.takes === "option")
    throw new Refusal(`The ${target.label} is a list. Use select with one of its options.`);
  if (tab.page.device === "mobile") return target;
  await tab.page.hover(target.point);
  return tab.aim(ref, false);
}

export function click(visit: WebVisit) {
  // A control that has worked once, such as "Clear", may rightly do nothing the second time.
  const working = new Set<string>();
  return defineTool({
    name: "click",
    description: "click a link, button or other element.",
    schema: z.object({ ref: refField }),
    handler: ({ ref }) =>
      visit.act(async (tab) => {
        const target = await approach(visit, ref);
        const { label, facts, frame } = target;
        clearActivation(tab, facts);
        const before = facts.promisesEffect && !working.has(target.ref) ? await tab.fingerprint() : null;
        await tab.page.click(target.point);
        const hasEffect = async () =>
          (await tab.fingerprint()) !== before || (await unlessGone(frame.ask("hasPassedFocus", target.ref)));
        if (before === null || (await tab.page.waitFor(hasEffect, DEAD_CLICK_MS))) {
          working.add(target.ref);
          return `You click the ${label}.`;
        }
        visit.inspector.report({
          kind: "dead click",
          url: tab.url,
          element: label,
          title: `Clicking the ${label} does nothing`,
          evidence: `No change, request, navigation or dialog followed within ${DEAD_CLICK_MS / 1000} s.`,
        });
        return `You click the ${label}. Nothing happens.`;
      }),
  });
}

export const doubleClick = (visit: WebVisit) =>
  defineTool({
    name: "double_click",
    description: "double-click an element, as some lists want for editing.",
    schema: z.object({ ref: refField }),
    handler: ({ ref }) =>
      visit.act(async (tab) => {
        const { label, facts, point } = await approach(visit, ref);
        // Two clicks would be two submits.
        if (facts.isSubmit || (facts.kind === "button" && tab.hasTyped))
          throw new Refusal(`The ${label} submits. Use click.`);
        clearActivation(tab, facts);
        await tab.page.doubleClick(point);
        return `You double-click the ${label}.`;
      }),
  });

export const hover = (visit: WebVisit) =>
  defineTool({
    name: "hover",
    description: "rest the mouse on an element, which may show a menu or more buttons.",
    schema: z.object({ ref: refField }),
    handler: ({ ref }) =>
      visit.act(async (tab) => {
        const { label, point } = await tab.aim(ref);
        await tab.page.hover(point);
        return `You hover over the ${label}.`;
      }),
  });

export const scroll = (visit: WebVisit) =>
  defineTool({
    name: "scroll",
    description: "see more of the page.",
    schema: z.object({ direction: pickFrom(["down", "up", "right", "left"]) }),
    handler: ({ direction }) =>
      visit.act(async (tab) => {
        const { top } = tab.view;
        if (await top.ask("readOn", direction)) return `You scroll ${direction}.`;
        const [x, y] = DIRECTIONS[direction];
        const spot = await top.ask("wheelSpot", { x: x * SCROLL_SHARE, y: y * SCROLL_SHARE });
        if (!spot) throw new Refusal(`The page goes no further ${direction}.`);
        await tab.page.scroll(spot.at, spot.by);
        return `You scroll ${direction}.`;
      }),
  });

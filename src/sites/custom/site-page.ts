import { z } from "zod";
import type { Page } from "../../browser/page.js";

/** An action that did not work. The walker is told the message, and goes on. */
export class ActionFailed extends Error {}

/** A walker's page, as a site of one's own drives it. Each method waits up to `wait_timeout` for its element. */
export interface SitePage {
  click(selector: string): Promise<void>;
  /** Replaces the text of an input or an editor. */
  fill(selector: string, text: string): Promise<void>;
  /** Such as "Enter" or "Escape". */
  press(key: string): Promise<void>;
  /** The rendered text of every match. It does not wait. */
  texts(selector: string): Promise<string[]>;
  /** Waits for a match, with this text in it if one is given. */
  waitFor(selector: string, text?: string): Promise<void>;
  navigate(url: string): Promise<void>;
  /** Runs a self-contained function in the page, with JSON arguments and a JSON result. */
  evaluate<Args extends unknown[]>(script: (...args: Args) => unknown, ...args: Args): Promise<unknown>;
}

export function sitePage(page: Page, waitMs: number): SitePage {
  const find = async (selector: string, text = "") => {
    const point = z.object({ x: z.number(), y: z.number() }).nullable();
    // A page in the middle of a navigation cannot be read, which is no reason to stop waiting.
    const at = await page.waitFor(
      () => page.evaluate(point, reveal, selector, text).catch(() => null),
      waitMs,
    );
    if (at) return at;
    throw new ActionFailed(text ? `"${text}" did not appear on the page.` : `The page shows no ${selector}.`);
  };
  const evaluate: SitePage["evaluate"] = (script, ...args) => page.evaluate(z.unknown(), script, ...args);
  return {
    evaluate,
    click: async (selector) => page.click(await find(selector)),
    async fill(selector, text) {
      await page.click(await find(selector));
      await evaluate(replaceFocusedText, text);
    },
    press: (key) => page.press(key),
    texts: (selector) => page.evaluate(z.array(z.string()), textsOf, selector),
    waitFor: async (selector, text) => void (await find(selector, text)),
    navigate: async (url) =>
      page.navigate(new URL(url, String(await evaluate(() => location.href))).href, waitMs),
  };
}

// The functions below run inside the page.

function reveal(selector: string, text: string) {
  const squeezed = (words: string) => words.replace(/\s+/g, " ").trim();
  const element = [...document.querySelectorAll(selector)].find(
    (candidate) =>
      candidate.getClientRects().length > 0 && squeezed(candidate.textContent ?? "").includes(squeezed(text)),
  );
  element?.scrollIntoView({ block: "nearest", behavior: "instant" });
  const box = element?.getBoundingClientRect();
  return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

function replaceFocusedText(text: string) {
  document.execCommand("selectAll");
  document.execCommand(text ? "insertText" : "delete", false, text);
}

function textsOf(selector: string) {
  return [...document.querySelectorAll<HTMLElement>(selector)].map(
    (element) => element.innerText ?? element.textContent,
  );
}

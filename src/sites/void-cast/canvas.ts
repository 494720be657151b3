import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Point } from "../../browser/input.js";
import { DEVICES, IN_PAGE_WAIT_MS, type Page } from "../../browser/page.js";
import {
  awaitStillView,
  locate,
  lowerCurtain,
  raiseCurtain,
  readLoadState,
  readMessages,
  readView,
  readWindow,
} from "./in-page.js";
import { unwrap } from "./wrapping.js";

// The longest drag that stays clear of the links above and the input bar below.
const STROKE = { x: 1000, y: 480 };
const MIDDLE = { x: DEVICES.desktop.width / 2, y: DEVICES.desktop.height / 2 - 20 };
// How long explore glides. Looking before that would only draw frames that nobody needs.
const GLIDE_MS = 800;

const pointSchema = z.object({ x: z.number(), y: z.number() });
const loadStateSchema = z.object({ isReady: z.boolean(), isOtherSite: z.boolean(), notice: z.string() });
const viewSchema = z.object({ url: z.string(), transform: z.string() });
const messageSchema = pointSchema
  .extend({ id: z.string(), inView: z.boolean(), lines: z.array(z.string()) })
  .transform(({ lines, ...message }) => ({ ...message, text: unwrap(lines) }));
const messagesSchema = z.object({
  url: z.string(),
  count: z.int(),
  messages: z.array(messageSchema),
  /** Whether the page has any link or image. */
  refersOut: z.boolean(),
});

export type CanvasMessage = z.output<typeof messageSchema>;

/** Looking at and moving over the canvas. Every wait is for a state of the page. */
export class Canvas {
  constructor(
    readonly page: Page,
    readonly waitMs: number,
  ) {}

  /** Returns null once the canvas is up, or what the page shows instead. */
  async load(url: string): Promise<z.output<typeof loadStateSchema> | null> {
    const state = () => this.page.evaluate(loadStateSchema, readLoadState);
    await this.page.navigate(url, this.waitMs);
    if (!(await this.page.waitFor(async () => (await state()).isReady, this.waitMs))) return state();
    await this.#settle(null);
    // What is here already does not count as having arrived.
    await this.messages("arrived", 0);
    return null;
  }

  messages(which: Parameters<typeof readMessages>[0], limit: number) {
    return this.page.evaluate(messagesSchema, readMessages, which, limit);
  }

  async find(id: string): Promise<CanvasMessage | undefined> {
    return (await this.messages({ id }, 1)).messages[0];
  }

  view() {
    return this.page.evaluate(viewSchema, readView);
  }

  async explore(): Promise<boolean> {
    const { transform } = await this.view();
    if (!(await this.click("button:has(svg.lucide-shuffle)"))) return false;
    await sleep(GLIDE_MS);
    return this.#settle(transform);
  }

  async screenshot(): Promise<string> {
    await this.page.evaluate(z.null(), raiseCurtain);
    return this.page.screenshot().finally(() => this.page.evaluate(z.null(), lowerCurtain));
  }

  /** Moves the view by so many pixels, by dragging the canvas the other way. */
  async moveView({ x, y }: Point): Promise<boolean> {
    const { transform } = await this.view();
    const strokes = Math.ceil(Math.max(Math.abs(x) / STROKE.x, Math.abs(y) / STROKE.y));
    const half = { x: x / strokes / 2, y: y / strokes / 2 };
    for (let stroke = 0; stroke < strokes; stroke += 1) {
      await this.page.drag(
        { x: MIDDLE.x + half.x, y: MIDDLE.y + half.y },
        { x: MIDDLE.x - half.x, y: MIDDLE.y - half.y },
      );
    }
    return this.#settle(transform);
  }

  /** Opens a window, reads it and closes it. Null when it does not open. */
  async readWindow(name: string): Promise<string | null> {
    const content = () => this.page.evaluate(z.string().nullable(), readWindow);
    if (!(await this.click("nav > button", name))) return null;
    const text = await this.page.waitInPage(z.string(), this.waitMs, readWindow);
    await this.page.waitFor(async () => {
      await this.page.press("Escape");
      return (await content()) === null;
    }, this.waitMs);
    return text;
  }

  async click(selector: string, label: string | null = null): Promise<boolean> {
    const at = await this.page.evaluate(pointSchema.nullable(), locate, selector, label);
    if (at) await this.page.click(at);
    return at !== null;
  }

  /** Waits until the view has left `from` and both it and the URL have stopped changing. */
  async #settle(from: string | null): Promise<boolean> {
    const isStill = () => this.page.evaluate(z.boolean(), awaitStillView, from, IN_PAGE_WAIT_MS);
    return (await this.page.waitFor(isStill, this.waitMs)) !== null;
  }
}

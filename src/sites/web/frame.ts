import { z } from "zod";
import { CommandError } from "../../browser/bidi.js";
import type { Page } from "../../browser/page.js";
import { codeOf } from "../../config/errors.js";
import { KIT, type Kit } from "./kit.js";

const point = z.object({ x: z.number(), y: z.number() });
const aim = z.union([
  z.object({ point }),
  z.object({ problem: z.enum(["stale", "hidden", "covered"]), by: z.string().optional() }),
]);

const REPLIES = {
  snapshot: z.object({
    url: z.string(),
    title: z.string(),
    language: z.string(),
    lines: z.array(
      z.object({
        ref: z.string().nullable(),
        kind: z.string(),
        name: z.string(),
        details: z.record(z.string(), z.string()),
        words: z.string(),
      }),
    ),
    above: z.int(),
    below: z.int(),
    nextRef: z.int(),
    frameBudget: z.int(),
  }),
  fullText: z.object({
    lines: z.array(z.object({ text: z.string(), frame: z.string().nullable() })),
    nextRef: z.int(),
  }),
  pulse: z.object({
    documentId: z.string(),
    url: z.string(),
    changes: z.int(),
    quietMs: z.number(),
    isLoading: z.boolean(),
    isAnimating: z.boolean(),
  }),
  facts: z
    .object({
      kind: z.string(),
      origin: z.string(),
      href: z.string(),
      takes: z.enum(["keys", "value", "option", "file", "nothing"]),
      isDisabled: z.boolean(),
      isSubmit: z.boolean(),
      isLineField: z.boolean(),
      isInForm: z.boolean(),
      /** The browser's own validation would stop a submit. */
      isFormRefused: z.boolean(),
      promisesEffect: z.boolean(),
      frame: z.string().nullable(),
    })
    .nullable(),
  aimAt: aim,
  aimThrough: aim,
  wheelSpot: z.object({ at: point, by: point }).nullable(),
  readOn: z.boolean(),
  hasPassedFocus: z.boolean(),
  selectContent: z.boolean(),
  insert: z.boolean(),
  setValue: z.boolean(),
  choose: z.object({ chosen: z.string().nullable(), options: z.array(z.string()) }),
  conceal: z.null(),
  reveal: z.null(),
};

export type Reply<Name extends keyof typeof REPLIES> = z.output<(typeof REPLIES)[Name]>;
export type Facts = NonNullable<Reply<"facts">>;

const replies: { [Name in keyof typeof REPLIES]: z.ZodType<Reply<Name>> } = REPLIES;

/** The top of the walker's tab or a frame in it, whichever document it shows. */
export class Frame {
  readonly #children = new Map<string, Frame>();

  constructor(
    private readonly page: Page,
    private readonly kitSource: string,
    /** The frame around this one, and the reference that it has there. */
    readonly holder: { frame: Frame; ref: string } | null = null,
  ) {}

  /** One round trip, and one more the first time a document is asked. */
  async ask<Name extends keyof typeof REPLIES>(
    name: Name,
    ...args: Parameters<Kit[Name]>
  ): Promise<Reply<Name>> {
    const schema = z.object({ reply: z.unknown() });
    const call = (kit: string) => `async (...args) => ({ reply: (await ${kit}.${name}(...args)) ?? null })`;
    const answer =
      (await this.page.evaluate(
        schema.nullable(),
        `(...args) => ${KIT} && (${call(KIT)})(...args)`,
        ...args,
      )) ?? (await this.page.evaluate(schema, call(this.kitSource), ...args));
    return replies[name].parse(answer.reply);
  }

  async child(ref: string): Promise<Frame | null> {
    const known = this.#children.get(ref);
    if (known) return known;
    const page = await this.page.frame(`(ref) => ${KIT}?.find(ref)?.contentWindow`, ref);
    if (!page || (await this.#awaitsPage(ref, page))) return null;
    const child = new Frame(page, this.kitSource, { frame: this, ref });
    this.#children.set(ref, child);
    return child;
  }

  /** A frame that is lazy, or whose server has not answered, would answer no script. */
  async #awaitsPage(ref: string, frame: Page): Promise<boolean> {
    if (await frame.hasLeftBlank()) return false;
    return this.page.evaluate(z.boolean(), `(ref) => /^https?:/.test(${KIT}?.find(ref)?.src)`, ref);
  }
}

/** Null when the document went away while it was being asked. */
export function unlessGone<T>(asking: Promise<T>): Promise<T | null> {
  return asking.catch((error: unknown) => {
    if (error instanceof CommandError || codeOf(error) === "dialog_open") return null;
    throw error;
  });
}

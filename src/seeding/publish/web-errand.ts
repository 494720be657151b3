import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { placeholderFor } from "../../config/credentials.js";
import type { ErrandBuilder } from "../../run/runtime.js";
import type { Tool } from "../../sites/site.js";
import type { ToolResult } from "../../trace/observation.js";
import type { WalkContext } from "../../walker/context.js";
import { IntentPacer } from "./intent-pacer.js";
import { commitIntent, moveDraft, recordPost } from "./intents.js";
import { squeezed } from "./listing.js";

export const PUBLISH_ON_WEB = "publish-web";
export const MESSAGE = "{{message}}";
const HARMLESS_KEY = /^((control|ctrl|meta|cmd)\s*\+\s*)?(enter|return)$|^(tab|esc|escape)$/i;
const ACTIVATING = ["click", "double_click", "press", "select"];
const LOOKS = 3;
const LOOK_AGAIN_MS = 1_000;

const orderSchema = z.object({
  draft_id: z.int(),
  text: z.string(),
  posted: z.string(),
  /** Where posts appear. */
  listing_url: z.string(),
});
export type WebOrder = z.output<typeof orderSchema>;

const refuse = (text: string): ToolResult => ({ ok: false, text });
const refNumber = (ref: unknown) => /\d+/.exec(String(ref))?.[0];

/** A model works the site's own form to post one draft. It types a placeholder, and gets one submit. */
export const webErrand: ErrandBuilder = (spec, { store: { db } }) => {
  const order = orderSchema.parse(spec.errand?.data);
  let pacer: IntentPacer | undefined;
  /** The field that holds the text. */
  let field: string | undefined;
  let isCommitted = false;
  let isLoggingIn = false;
  let hasWritten = false;

  async function beforeWrite(): Promise<void> {
    if (isLoggingIn) return;
    if (!isCommitted || !field || hasWritten) throw new Error("Only the approved text may be sent, once.");
    hasWritten = true;
  }

  async function type(tool: Tool, args: Record<string, unknown>): Promise<ToolResult> {
    const text = String(args.text).trim();
    if (text !== MESSAGE) {
      if (text.includes(MESSAGE)) return refuse(`Type ${MESSAGE} alone, with nothing around it.`);
      if (refNumber(args.ref) === field) return refuse("That field holds your message. Leave it as it is.");
      return tool.handler(args);
    }
    const result = await tool.handler({ ...args, text: order.posted });
    if (result.ok) field = refNumber(args.ref);
    return result;
  }

  async function use(tool: Tool, args: Record<string, unknown>): Promise<ToolResult> {
    if (tool.name === "type") return type(tool, args);
    if (field && tool.name === "login") return refuse("Log in before you type your message.");
    if (field && tool.name === "press" && !HARMLESS_KEY.test(String(args.key)))
      return refuse("That key could change your message. Submit it as it is.");
    // Committed before the click and not before the request, since a form may also post with GET.
    if (field && !isCommitted && ACTIVATING.includes(tool.name)) {
      isCommitted = await commitIntent(db, order, order.listing_url, spec.session_id);
      if (!isCommitted) return { ...refuse("The draft has changed since it was read."), finishes: "gave up" };
    }
    isLoggingIn = tool.name === "login";
    try {
      return await tool.handler(args);
    } finally {
      isLoggingIn = false;
    }
  }

  /** Pages are loaded afresh, so that neither the form nor a preview passes for the post. */
  async function findPost({ visit, signal }: WalkContext): Promise<string | null> {
    const navigate = visit.tools.find(({ name }) => name === "navigate");
    const landing = hasWritten ? [(await visit.observe()).url] : [];
    for (let look = 1; look <= LOOKS; look += 1) {
      for (const url of new Set([...landing, order.listing_url])) {
        if (!(await navigate?.handler({ url }))?.ok) continue;
        if (look > 1) await sleep(LOOK_AGAIN_MS, undefined, { signal });
        if (squeezed((await visit.pageText?.()) ?? "").includes(squeezed(order.posted))) return url;
      }
    }
    return null;
  }

  return {
    site: (site) => ({
      ...site,
      visit(context) {
        pacer = new IntentPacer(context.pacer, beforeWrite);
        const visit = site.visit({ ...context, pacer });
        const tools = visit.tools.map(
          (tool): Tool => ({
            ...tool,
            isAvailable: () => tool.isAvailable?.() ?? true,
            handler: (args) => use(tool, args),
          }),
        );
        return { ...visit, tools };
      },
    }),
    mind: (mind) => ({ ...mind, summarize: async () => ({ summary: "I came to post what I wrote." }) }),
    async beforeWalk() {
      // Typing it would put the credential itself on the site.
      const secret = Object.keys(spec.credentials)
        .map(placeholderFor)
        .find((one) => order.posted.includes(one));
      if (!secret) return;
      const problem = `The draft holds ${secret}, which stands for a credential. Edit it.`;
      await moveDraft(db, order, ["approved", "failed"], problem);
      throw new Error(problem);
    },
    async beforeClose({ exit, lastResult }, walk) {
      if (!isCommitted) {
        const isOwnEnd = ["done", "gave up", "action limit"].includes(exit?.reason ?? "");
        if (isOwnEnd)
          await moveDraft(db, order, ["approved", "failed"], `Nothing was submitted. ${lastResult}`);
      } else if (pacer?.wasLimited) {
        await moveDraft(db, order, ["publishing", "approved"], "The site asked to slow down (429).");
      } else if (!walk.signal.aborted) {
        const url = await findPost(walk);
        if (url) await recordPost(db, order.draft_id, { site_message_id: null, url });
      }
    },
  };
};

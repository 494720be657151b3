import { parseHTML } from "linkedom";
import { z } from "zod";
import { messageOf, VoidwalkError } from "../config/errors.js";
import { USER_AGENT_TOKEN } from "../config/package.js";
import { startingMessages } from "../sandbox/starting-messages.js";
import { singleLine } from "../trace/text.js";
import type { CampaignFile } from "./campaign-schema.js";

const TIMEOUT_MS = 20_000;
const BLOCKS =
  "p,div,li,dd,dt,td,th,h1,h2,h3,h4,h5,h6,blockquote,article,section,header,footer,pre,figcaption";
const BREAK = "\u2029";
const castsSchema = z.array(z.object({ text: z.string() }));

/** What the site says now: void-cast's messages, or the passages of the campaign's page as it is served. */
export async function siteContent(
  { site, url }: Pick<CampaignFile, "site" | "url">,
  signal?: AbortSignal,
): Promise<string[]> {
  if (!url)
    return startingMessages().map((message) => (typeof message === "string" ? message : message.text));
  const address = site === "web" ? url : new URL("/api/casts", url).href;
  try {
    const response = await fetch(address, {
      headers: { "User-Agent": USER_AGENT_TOKEN },
      signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
    });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    if (site === "web") return passagesOf(await decoded(response));
    const casts = castsSchema.safeParse(await response.json().catch(() => null));
    if (!casts.success) throw new Error("its answer is not void-cast's list of messages");
    return casts.data.map(({ text }) => text);
  } catch (cause) {
    signal?.throwIfAborted();
    const reason = messageOf(cause instanceof Error ? (cause.cause ?? cause) : cause);
    throw new VoidwalkError(
      "site_unreadable",
      `Cannot read ${address} to compare drafts with it: ${reason}. Start the site, or correct the campaign's url and site.`,
      { cause },
    );
  }
}

async function decoded(response: Response): Promise<string> {
  const bytes = Buffer.from(await response.arrayBuffer());
  const declared = `${response.headers.get("content-type")} ${bytes.toString("latin1", 0, 1024)}`;
  const charset = /charset=["']?([\w-]+)/i.exec(declared)?.[1];
  return new TextDecoder(charset).decode(bytes, { stream: true });
}

function passagesOf(html: string): string[] {
  const { document } = parseHTML(/<html/i.test(html) ? html : `<html><body>${html}</body></html>`);
  for (const unseen of document.querySelectorAll("head,script,style,template")) unseen.remove();
  for (const block of document.querySelectorAll(BLOCKS)) {
    block.prepend(BREAK);
    block.append(BREAK);
  }
  return (document.documentElement.textContent ?? "").split(BREAK).map(singleLine).filter(Boolean);
}

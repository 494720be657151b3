import { z } from "zod";
import { messageOf, VoidwalkError } from "../../config/errors.js";
import { USER_AGENT_TOKEN } from "../../config/package.js";
import { layOut, type Message } from "../../sandbox/layout.js";
import { startingMessages } from "../../sandbox/starting-messages.js";

const TIMEOUT_MS = 20_000;

const castSchema = z.object({
  id: z.coerce.string(),
  text: z.string(),
  x: z.number(),
  y: z.number(),
  createdAt: z.coerce.date(),
  driftSpeed: z.number().optional(),
  driftDirection: z.number().optional(),
});
export type Cast = z.output<typeof castSchema>;

/** For comparing texts that a site has wrapped anew. */
export function squeezed(text: string): string {
  return text.normalize("NFC").replace(/\s/g, "");
}

/** The message where it has drifted to by now. */
export function drifted(cast: Cast): Cast {
  const { x, y, createdAt, driftSpeed = 0, driftDirection = 0 } = cast;
  const distance = (driftSpeed * (Date.now() - createdAt.getTime())) / 1000;
  return { ...cast, x: x + distance * Math.cos(driftDirection), y: y + distance * Math.sin(driftDirection) };
}

/** Everything on a void-cast site. Without a URL, what a new sandbox starts with. */
export async function listCasts(url: string | undefined, signal: AbortSignal): Promise<Cast[]> {
  if (!url) {
    const messages: readonly Message[] = startingMessages();
    return layOut(messages).map((message) => ({ ...message, id: "", createdAt: new Date(0) }));
  }
  const address = new URL("/api/casts", url).href;
  try {
    const response = await fetch(address, {
      headers: { "User-Agent": USER_AGENT_TOKEN, "Cache-Control": "no-cache" },
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
    });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    const casts = z.array(castSchema).safeParse(await response.json().catch(() => null));
    if (casts.success) return casts.data;
    throw new Error("its answer is not void-cast's list of messages");
  } catch (cause) {
    signal.throwIfAborted();
    const reason = messageOf(cause instanceof Error ? (cause.cause ?? cause) : cause);
    throw new VoidwalkError(
      "site_unreadable",
      `Cannot read ${address}: ${reason}. Start the site, or correct the campaign's url and site.`,
      { cause },
    );
  }
}

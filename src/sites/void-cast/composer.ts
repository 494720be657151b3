import { z } from "zod";
import { messageOf } from "../../config/errors.js";
import { mayWrite } from "../../config/hosts.js";
import { clip } from "../../trace/text.js";
import type { VisitContext } from "../site.js";
import { Canvas } from "./canvas.js";
import { fillInput, hasMessage, readComposer, readReply } from "./in-page.js";

// Once a message is on its way, a stopping walk still waits this long to learn its fate.
const VERDICT_GRACE_MS = 3_000;
// The site's own live update draws the message. It is sent either way.
const ECHO_MS = 2_000;

export type Verdict =
  | { status: "sent"; id: string | null }
  | { status: "refused" | "unconfirmed"; reason: string; isRateLimit?: boolean };

const composerSchema = z.object({
  url: z.string(),
  canSend: z.boolean(),
  notice: z.string(),
  postCount: z.int(),
});
const replySchema = z.object({
  status: z.int(),
  retryAfter: z.string().nullable(),
  body: z.object({ id: z.coerce.string().optional(), error: z.string().optional() }).catch({}),
});

/** Types one line into the input bar and sends it. `onSending` runs just before it leaves. */
export async function post(
  canvas: Canvas,
  { spec, pacer, signal }: Pick<VisitContext, "spec" | "pacer" | "signal">,
  text: string,
  onSending: () => Promise<void>,
): Promise<Verdict> {
  if (!mayWrite((await canvas.view()).url, spec.writable_hosts)) {
    return { status: "refused", reason: "You may only read this site." };
  }
  if (!(await fill(canvas, text))) return { status: "refused", reason: "The input does not take text." };
  const { canSend, notice, postCount } = await canvas.page.evaluate(composerSchema, readComposer);
  if (!canSend) {
    await fill(canvas, "");
    return { status: "refused", reason: notice || "The send button is disabled." };
  }

  await pacer.takeTurn(signal);
  try {
    await onSending();
  } catch (error) {
    return { status: "refused", reason: `It could not be put on record: ${messageOf(error)}` };
  }
  const reply = await withGrace(signal, (grace) =>
    send(new Canvas(canvas.page.under(grace), canvas.waitMs), postCount),
  );
  if (reply?.status === 429) pacer.backOff(Number(reply.retryAfter) || null);
  const verdict = verdictOf(reply);
  if (verdict.status === "sent") pacer.accepted();
  return verdict;
}

/** Leaves the page as a person would find it: the message drawn, or the refused text cleared. */
export async function tidyAfter(canvas: Canvas, verdict: Verdict, echoMs = ECHO_MS): Promise<void> {
  if (verdict.status === "refused") await fill(canvas, "");
  const id = verdict.status === "sent" && verdict.id;
  if (id) await canvas.page.waitInPage(z.boolean(), echoMs, hasMessage, id);
}

function fill({ page, waitMs }: Canvas, text: string) {
  return page.waitFor(() => page.evaluate(z.boolean(), fillInput, text), waitMs);
}

async function send(canvas: Canvas, slot: number) {
  // Not the button: its icon can be replaced in the middle of a click, which then goes nowhere.
  await canvas.page.press("Enter");
  return canvas.page.waitInPage(replySchema, canvas.waitMs, readReply, slot);
}

function verdictOf(reply: z.output<typeof replySchema> | null): Verdict {
  if (reply && reply.status >= 200 && reply.status < 300)
    return { status: "sent", id: reply.body.id ?? null };
  // After a lost connection or a gateway's error, the site may have taken the message.
  if (!reply || reply.status === 0 || reply.status > 500) {
    return { status: "unconfirmed", reason: "The site did not answer, so it may or may not have arrived." };
  }
  const reason = clip(reply.body.error ?? `The site answered ${reply.status}.`, 200);
  return { status: "refused", reason, isRateLimit: reply.status === 429 };
}

async function withGrace<T>(
  signal: AbortSignal,
  work: (grace: AbortSignal) => Promise<T>,
): Promise<T | null> {
  const grace = new AbortController();
  const startGrace = () => setTimeout(() => grace.abort(signal.reason), VERDICT_GRACE_MS).unref();
  signal.addEventListener("abort", startGrace, { once: true });
  try {
    return await work(grace.signal);
  } finally {
    signal.removeEventListener("abort", startGrace);
  }
}

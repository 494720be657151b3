import { createRequire } from "node:module";
import { z } from "zod";
import { messageOf, VoidwalkError } from "../config/errors.js";

/** The part of Selenium's BiDi connection that we use. */
export interface BidiSocket {
  readonly isConnected: boolean;
  waitForConnection(): Promise<unknown>;
  send(command: { method: string; params: object }): Promise<unknown>;
  on(event: string, listener: (params: unknown) => void): unknown;
  /** Fails the commands that are waiting. */
  close(): Promise<unknown>;
  /** The WebSocket beneath, where there is one. */
  readonly socket?: { once(event: "close", listener: () => void): unknown };
}

/** DevTools frames its messages as BiDi does, so Selenium's socket serves for both. */
export function openSocket(url: string): BidiSocket {
  const Socket: new (url: string) => BidiSocket = createRequire(import.meta.url)("selenium-webdriver/bidi");
  return new Socket(url);
}

/** The browser answered a command with an error. */
export class CommandError extends VoidwalkError {
  constructor(
    readonly kind: string,
    message: string,
  ) {
    super("browser_command", message);
  }
}

const replySchema = z.union([
  z.object({ type: z.literal("error"), error: z.string(), message: z.string() }),
  z.object({ type: z.literal("success"), result: z.unknown() }),
]);

export async function command(socket: BidiSocket, method: string, params: object): Promise<unknown> {
  const raw = await socket.send({ method, params }).catch((cause: unknown) => {
    const problem = socket.isConnected ? `did not answer ${method}` : "has closed or crashed";
    throw new VoidwalkError("browser_lost", `The browser ${problem} (${messageOf(cause)}).`, { cause });
  });
  const reply = replySchema.parse(raw);
  if (reply.type === "error") throw new CommandError(reply.error, `${method} failed: ${reply.message}`);
  return reply.result;
}

/** For `goog:cdp.sendCommand`. */
export async function devToolsSessionOf(
  send: (method: string, params: object) => Promise<unknown>,
  context: string,
): Promise<string> {
  const attached = await send("goog:cdp.getSession", { context });
  return z.object({ session: z.string() }).parse(attached).session;
}

/** Rejects as soon as the signal aborts. The browser has no way to withdraw a command. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

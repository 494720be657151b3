import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { BidiSocket } from "./bidi.js";
import type { Compartment } from "./compartment.js";
import { isWriteMethod } from "./rules.js";

// BiDi announces a new frame over another socket, possibly after the frame's first request.
const OWNER_WAIT = { tries: 40, ms: 25 };
const LOOK_UP_MS = 30_000;

const pausedSchema = z.object({
  requestId: z.string(),
  networkId: z.string().optional(),
  frameId: z.string().default(""),
  resourceType: z.string(),
  request: z.object({ url: z.string(), method: z.string(), headers: z.record(z.string(), z.string()) }),
});
type Paused = z.output<typeof pausedSchema>;

const targetSchema = z.object({
  result: z.object({ targetInfo: z.object({ type: z.string(), browserContextId: z.string() }) }),
});

export interface Owners {
  ofContext(context: string): Compartment | undefined;
  ofUserContext(userContext: string): Compartment | undefined;
}

/**
 * Holds every request of the browser until its walker's guard has judged it. This goes through DevTools, because
 * BiDi's interception misses the first request of a target="_blank" tab and stalls those of workers.
 */
export class Interception {
  readonly #socket: BidiSocket;

  constructor(
    devTools: BidiSocket,
    private readonly owners: Owners,
  ) {
    this.#socket = devTools;
  }

  /** Without it, requests pass unjudged. */
  get isConnected(): boolean {
    return this.#socket.isConnected;
  }

  async start(): Promise<void> {
    const on = (event: string, handle: (paused: Paused) => Promise<unknown>) =>
      this.#socket.on(event, (params) => {
        const paused = pausedSchema.safeParse(params);
        // The page or the browser may close while a request is being judged.
        if (paused.success) handle(paused.data).catch(() => {});
      });
    on("Fetch.requestPaused", (paused) => this.#judge(paused));
    on("Fetch.authRequired", (paused) => this.#authenticate(paused));
    const reply = await this.#send("Fetch.enable", {
      patterns: [{ urlPattern: "*" }],
      handleAuthRequests: true,
    });
    z.object({ result: z.object({}) }).parse(reply);
  }

  async #judge({ requestId, networkId, frameId, resourceType, request }: Paused): Promise<unknown> {
    const owner = await this.#ownerOf(frameId);
    const isDocument = resourceType === "Document";
    const isNavigation = isDocument && (owner?.tabs.has(frameId) ?? true);
    // A request that belongs to no walker may read, and nothing more.
    const isPermitted = owner
      ? await owner.traffic.permits({ ...request, id: networkId ?? requestId }, frameId, isNavigation)
      : !isDocument && !isWriteMethod(request.method);

    // "No content" cancels a navigation and leaves the page as it is. A failure would show an error page.
    if (!isPermitted && isDocument)
      return this.#send("Fetch.fulfillRequest", { requestId, responseCode: 204, body: "" });
    if (!isPermitted) return this.#send("Fetch.failRequest", { requestId, errorReason: "BlockedByClient" });
    // BiDi reports a new tab's first request only together with its answer, which may never come.
    if (isDocument && networkId && owner?.tabs.isUnanswered(frameId))
      owner.traffic.onStart({ id: networkId, url: request.url }, frameId, true);
    if (!owner || request.headers["User-Agent"] === owner.userAgent)
      return this.#send("Fetch.continueRequest", { requestId });
    const headers = Object.entries({ ...request.headers, "User-Agent": owner.userAgent });
    return this.#send("Fetch.continueRequest", {
      requestId,
      headers: headers.map(([name, value]) => ({ name, value })),
    });
  }

  async #authenticate({ requestId, frameId, request }: Paused): Promise<unknown> {
    const login = (await this.#ownerOf(frameId))?.traffic.loginFor(requestId, request.url);
    const authChallengeResponse = login
      ? { response: "ProvideCredentials", ...login }
      : { response: "CancelAuth" };
    return this.#send("Fetch.continueWithAuth", { requestId, authChallengeResponse });
  }

  async #ownerOf(frameId: string): Promise<Compartment | undefined> {
    const known = this.owners.ofContext(frameId);
    if (known || !frameId) return known;
    const target = targetSchema.safeParse(
      await this.#send("Target.getTargetInfo", { targetId: frameId }),
    ).data;
    if (target) {
      const { type, browserContextId } = target.result.targetInfo;
      const owner = this.owners.ofUserContext(browserContextId);
      if (type === "page") owner?.tabs.onOpened(frameId);
      return owner;
    }
    for (let tries = 0; tries < OWNER_WAIT.tries && !this.owners.ofContext(frameId); tries += 1)
      await sleep(OWNER_WAIT.ms);
    return this.owners.ofContext(frameId);
  }

  #send(method: string, params: object): Promise<unknown> {
    return this.#socket.send({ method, params });
  }
}

/** The browser's DevTools socket, from the session's `goog:chromeOptions`. */
export async function devToolsUrlOf(chromeOptions: unknown): Promise<string> {
  const { debuggerAddress } = z.object({ debuggerAddress: z.string() }).parse(chromeOptions);
  const version = await fetch(`http://${debuggerAddress.replace("localhost", "127.0.0.1")}/json/version`, {
    signal: AbortSignal.timeout(LOOK_UP_MS),
  });
  return z.object({ webSocketDebuggerUrl: z.string() }).parse(await version.json()).webSocketDebuggerUrl;
}

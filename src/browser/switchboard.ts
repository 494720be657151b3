import { z } from "zod";
import { type BidiSocket, command } from "./bidi.js";
import { EVENT_NAMES, listen, type RequestEvent } from "./bidi-events.js";
import type { Compartment } from "./compartment.js";
import { Interception } from "./interception.js";
import { quietMapper } from "./quiet-mapper.js";

const targetSchema = z.object({ targetId: z.string() });
const createdSchema = z.object({
  targetInfo: targetSchema.extend({
    browserContextId: z.string(),
    canAccessOpener: z.boolean().optional(),
    subtype: z.string().optional(),
  }),
});

/** Hands each of the shared browser's events to the walker it belongs to. */
export class Switchboard {
  readonly #byUserContext = new Map<string, Compartment>();
  readonly #byContext = new Map<string, Compartment>();

  readonly #interception: Interception | null;

  private constructor(
    readonly socket: BidiSocket,
    devTools: BidiSocket | null,
  ) {
    this.#interception =
      devTools &&
      new Interception(devTools, {
        ofContext: (context) => this.#byContext.get(context),
        ofUserContext: (userContext) => this.#byUserContext.get(userContext),
      });
  }

  /** Without `devTools`, requests pass unjudged. */
  static async attach(socket: BidiSocket, devTools: BidiSocket | null): Promise<Switchboard> {
    const switchboard = new Switchboard(socket, devTools);
    switchboard.#routeWindows();
    switchboard.#routeTraffic();
    await Promise.all([
      command(socket, "session.subscribe", { events: EVENT_NAMES }),
      switchboard.#interception?.start(),
      devTools && switchboard.#routeTargets(devTools),
      devTools && quietMapper(devTools),
    ]);
    return switchboard;
  }

  get isConnected(): boolean {
    return this.socket.isConnected && (this.#interception?.isConnected ?? true);
  }

  get isGuarded(): boolean {
    return this.#interception !== null;
  }

  add(compartment: Compartment): void {
    this.#byUserContext.set(compartment.userContext, compartment);
  }

  remove(compartment: Compartment): void {
    this.#byUserContext.delete(compartment.userContext);
    for (const [context, owner] of this.#byContext)
      if (owner === compartment) this.#byContext.delete(context);
  }

  #owner({ context }: { context: string | null }): Compartment | undefined {
    return this.#byContext.get(context ?? "");
  }

  #assign(context: string, userContext: string): Compartment | undefined {
    const owner = this.#byUserContext.get(userContext);
    if (owner) this.#byContext.set(context, owner);
    return owner;
  }

  #onClosed(context: string): void {
    this.#owner({ context })?.tabs.onClosed(context);
    this.#byContext.delete(context);
  }

  /**
   * BiDi tells of a link's new tab only once its page has answered, when the click may already count as settled.
   * It tells of neither a dead tab nor a dead browser, and leaves their commands unanswered.
   */
  #routeTargets(devTools: BidiSocket): Promise<unknown> {
    const idOf = (params: unknown) => targetSchema.safeParse(params).data?.targetId ?? "";
    devTools.socket?.once("close", () => void this.socket.close());
    devTools.on("Target.targetCreated", (params) => {
      const target = createdSchema.safeParse(params).data?.targetInfo;
      // A prerendered page has a subtype, and is no tab.
      if (!target || target.subtype) return;
      const { targetId, browserContextId, canAccessOpener } = target;
      this.#assign(targetId, browserContextId)?.tabs.onOpened(targetId, canAccessOpener);
    });
    devTools.on("Target.targetDestroyed", (params) => this.#onClosed(idOf(params)));
    devTools.on("Target.targetCrashed", (params) => {
      const context = idOf(params);
      const owner = this.#owner({ context });
      if (owner?.tabs.has(context)) owner.watchdog.onCrash();
    });
    const params = { discover: true, filter: [{ type: "page" }] };
    return devTools.send({ method: "Target.setDiscoverTargets", params });
  }

  #routeWindows(): void {
    const { socket } = this;
    listen(socket, "browsingContext.contextCreated", ({ context, parent, userContext }) => {
      const owner = this.#assign(context, userContext);
      if (!parent) owner?.tabs.onOpened(context);
    });
    listen(socket, "browsingContext.contextDestroyed", ({ context }) => this.#onClosed(context));
    listen(socket, "browsingContext.navigationCommitted", (event) => {
      if (event.url !== "about:blank") this.#owner(event)?.tabs.onCommit(event.context);
    });
    listen(socket, "browsingContext.userPromptOpened", (event) => this.#owner(event)?.onDialog(event));
    listen(socket, "browsingContext.userPromptClosed", (event) => {
      const owner = this.#owner(event);
      if (owner) owner.dialog = null;
    });
    listen(socket, "browsingContext.downloadWillBegin", (event) => this.#owner(event)?.onDownload(event));
    listen(socket, "log.entryAdded", (event) => this.#owner(event)?.onLog(event));
  }

  #routeTraffic(): void {
    const { socket } = this;
    /** The tab that a request navigates, if it does. */
    const tabOf = (event: RequestEvent) =>
      event.navigation !== null && this.#owner(event)?.tabs.has(event.context) ? event.context : null;
    listen(socket, "network.beforeRequestSent", (event) => {
      const { request: id, url } = event.request;
      const [owner, tab] = [this.#owner(event), tabOf(event)];
      owner?.traffic.onStart({ id, url }, event.context, tab !== null);
      if (tab) owner?.tabs.onNavigation(tab, url);
    });
    listen(socket, "network.responseStarted", (event) => {
      const [owner, tab] = [this.#owner(event), tabOf(event)];
      owner?.traffic.onResponse(event, tab !== null);
      if (tab) owner?.tabs.onAnswer(tab);
    });
    listen(socket, "network.responseCompleted", (event) =>
      this.#owner(event)?.traffic.onEnd(event, false, null),
    );
    listen(socket, "network.fetchError", (event) => {
      const [owner, tab] = [this.#owner(event), tabOf(event)];
      owner?.traffic.onEnd(event, tab !== null, event.errorText);
      if (tab) owner?.tabs.onNavigationFailed(tab);
    });
  }
}

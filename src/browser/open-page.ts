import { z } from "zod";
import { VoidwalkError } from "../config/errors.js";
import { command, untilAborted } from "./bidi.js";
import { closeSideChannels } from "./close-side-channels.js";
import { Compartment, type CompartmentHooks } from "./compartment.js";
import { DEVICES, type Device, ISOLATED_WORLD, Page } from "./page.js";
import type { Rules } from "./rules.js";
import { spellOutErrors } from "./spell-out-errors.js";
import type { Switchboard } from "./switchboard.js";

const CLOSE_MS = 5_000;

export interface PageOptions extends CompartmentHooks {
  /** Once it aborts, every command but `close` rejects. */
  signal: AbortSignal;
  rules: Rules;
  device?: Device;
  /** Self-contained functions that run in each document before its own scripts. */
  preload?: readonly (() => void)[];
  /** The same, as source text, for the world of `Page.isolated`. */
  isolatedPreload?: readonly string[];
  /** The site checks the host before each write, so it can do without interception. */
  checksOwnWrites?: boolean;
}

/** A window in a user context of its own, so that walkers share no cookies or storage. */
export async function openPage(
  switchboard: Switchboard,
  desktopAgent: string,
  options: PageOptions,
  { onNavigated, onClosed }: { onNavigated(): void; onClosed(): void },
): Promise<Page> {
  const { socket } = switchboard;
  const { signal, rules, device = "desktop", preload = [], isolatedPreload = [] } = options;
  if (!switchboard.isGuarded && !(options.checksOwnWrites && rules.submits === null && rules.mayLeavePage)) {
    throw new VoidwalkError(
      "browser_unguarded",
      "This walk needs its requests guarded, and the remote browser does not let them be intercepted. Point " +
        "SELENIUM_REMOTE_URL at a Selenium Grid 4 with BiDi and DevTools (se:cdp), or unset it.",
    );
  }
  const send = (method: string, params: object) => command(socket, method, params);
  const unhandledPromptBehavior = { default: "ignore", beforeUnload: "accept", file: "dismiss" };
  const creating = send("browser.createUserContext", { unhandledPromptBehavior }).then((created) =>
    z.object({ userContext: z.string() }).parse(created),
  );
  // On a full Grid this takes long, and the walk may stop first.
  const { userContext } = await untilAborted(creating, signal).catch((error: unknown) => {
    creating.then((late) => send("browser.removeUserContext", late)).catch(() => {});
    throw error;
  });
  const isMobile = device === "mobile";
  const userAgent = isMobile ? asPhone(desktopAgent) : desktopAgent;
  const compartment = new Compartment(socket, userContext, userAgent, rules, options);
  switchboard.add(compartment);

  const userContexts = [userContext];
  const maySend = !compartment.guard.isReadOnly && rules.submits === null;
  const sideChannels = `() => (${closeSideChannels})(${JSON.stringify(rules.writableHosts)}, ${maySend})`;
  const addScript = async (functionDeclaration: string, sandbox?: string) => {
    const added = await send("script.addPreloadScript", { functionDeclaration, userContexts, sandbox });
    return z.object({ script: z.string() }).parse(added).script;
  };
  const scripts = await Promise.all([
    ...[sideChannels, spellOutErrors, ...preload].map((script) => addScript(String(script))),
    ...isolatedPreload.map((script) => addScript(script, ISOLATED_WORLD)),
  ]);
  const dispose = async () => {
    const closing = Promise.all([
      ...scripts.map((script) => send("script.removePreloadScript", { script })),
      send("browser.removeUserContext", { userContext }),
    ]);
    await untilAborted(closing, AbortSignal.timeout(CLOSE_MS)).finally(() => {
      switchboard.remove(compartment);
      onClosed();
    });
  };

  const destinationFolder = rules.downloadFolder;
  await Promise.all([
    send("emulation.setUserAgentOverride", {
      userAgent,
      userContexts,
    }),
    send("browsingContext.setViewport", { viewport: DEVICES[device], userContexts }),
    send("browser.setDownloadBehavior", {
      downloadBehavior: destinationFolder ? { type: "allowed", destinationFolder } : { type: "denied" },
      userContexts,
    }),
    isMobile && send("emulation.setTouchOverride", { maxTouchPoints: 5, userContexts }),
  ]);
  const window = await send("browsingContext.create", { type: "window", userContext });
  compartment.tabs.onOpened(z.object({ context: z.string() }).parse(window).context);
  return new Page({ compartment, device, signal, dispose, onNavigated });
}

function asPhone(userAgent: string): string {
  return userAgent.replace(/\([^)]*\)/, "(Linux; Android 10; K)").replace(" Safari/", " Mobile Safari/");
}

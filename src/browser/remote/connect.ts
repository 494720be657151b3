import { z } from "zod";
import { messageOf, VoidwalkError } from "../../config/errors.js";
import { type BidiSocket, CommandError, openSocket, untilAborted } from "../bidi.js";
import { type Chromium, chromiumFlags } from "../chromium.js";
import { devToolsUrlOf } from "../interception.js";
import { Switchboard } from "../switchboard.js";
import { ClassicSocket } from "./classic-socket.js";
import type { RemoteBrowser } from "./find.js";
import { type Session, Sessions } from "./sessions.js";

const CONNECT_MS = 10_000;
const PAGE_LOAD_MS = 30_000;

const UNGUARDED =
  "so requests are not intercepted. Walks on void-cast check the host before each post, and other walks are refused.";

/** One shared session with BiDi, or else a classic session for each walker. */
export async function connectRemote(
  remote: RemoteBrowser,
  headed: boolean,
  signal: AbortSignal,
): Promise<Chromium> {
  const { endpoint, notify } = remote;
  const classic = capabilitiesFor(remote, headed);
  const sessions = new Sessions(endpoint);
  const sockets: BidiSocket[] = [];
  const stop = async () => {
    await sessions.close();
    for (const socket of sockets) void socket.close();
  };
  const connect = async (named: unknown) => {
    for (const url of endpoint.socketUrls(named)) {
      const socket = openSocket(url);
      sockets.push(socket);
      const opening = untilAborted(socket.waitForConnection(), AbortSignal.timeout(CONNECT_MS));
      if (
        await untilAborted(
          opening.then(() => socket).catch(() => null),
          signal,
        )
      )
        return socket;
    }
    return null;
  };

  try {
    const opening = sessions.open({ ...classic, webSocketUrl: true }).catch((error: unknown) => {
      // An old server refuses a capability that it does not know.
      if (error instanceof CommandError && /webSocketUrl/.test(error.message)) return sessions.open(classic);
      throw error;
    });
    const session = await untilAborted(opening, signal);
    const userAgent = z
      .string()
      .parse(await session.post("/execute/sync", { script: "return navigator.userAgent", args: [] }));
    const bidi = await connect(session.capabilities.webSocketUrl);
    if (!bidi) {
      notify(
        `The remote browser offers no WebDriver BiDi. Each walker gets a browser of its own, ${UNGUARDED}`,
      );
      const socket = new ClassicSocket(session, () => sessions.open(classic));
      return { switchboard: await Switchboard.attach(socket, null), userAgent, stop };
    }
    let devTools = await connect(session.capabilities["se:cdp"]);
    if (!devTools && endpoint.isLoopback) devTools = await localDevTools(session);
    if (devTools) sockets.push(devTools);
    else notify(`The remote browser's DevTools cannot be reached, ${UNGUARDED}`);
    return { switchboard: await Switchboard.attach(bidi, devTools), userAgent, stop };
  } catch (cause) {
    await stop();
    throw new VoidwalkError(
      "browser_start",
      `The remote browser at ${endpoint.address} did not start: ${messageOf(cause)}\nCheck that the server at ` +
        "SELENIUM_REMOTE_URL has a free Chrome or Chromium.",
      { cause },
    );
  }
}

function capabilitiesFor({ endpoint, browserPath }: RemoteBrowser, headed: boolean) {
  // Who runs a server elsewhere is unknown, so its sandbox is left to it.
  const isRoot = endpoint.isLoopback && process.getuid?.() === 0;
  return {
    browserName: "chrome",
    pageLoadStrategy: "eager",
    unhandledPromptBehavior: "ignore",
    timeouts: { pageLoad: PAGE_LOAD_MS },
    "goog:chromeOptions": { binary: browserPath, args: chromiumFlags(browserPath ?? "", headed, isRoot) },
  };
}

/** A bare chromedriver names a port on its own loopback. If it runs in a container, that port is a stranger's here. */
async function localDevTools(session: Session): Promise<BidiSocket | null> {
  const url = await devToolsUrlOf(session.capabilities["goog:chromeOptions"]).catch(() => null);
  if (!url) return null;
  const params = { targetId: await session.get("/window") };
  const socket = openSocket(url);
  const reply = await socket.send({ method: "Target.getTargetInfo", params }).catch(() => null);
  if (z.object({ result: z.object({}) }).safeParse(reply).success) return socket;
  void socket.close();
  return null;
}

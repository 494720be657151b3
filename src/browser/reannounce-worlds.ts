import { type BidiSocket, command, devToolsSessionOf } from "./bidi.js";

/**
 * After a tab's first navigation the driver holds every script until Chromium announces the new page's world. A
 * popup of its opener's origin keeps the world it had, so none is announced. This has them all announced again.
 */
export function reannounceWorlds(socket: BidiSocket, context: string): void {
  const send = (method: string, params: object) => command(socket, method, params);
  const restart = (session: string) =>
    Promise.all(
      ["Runtime.disable", "Runtime.enable"].map((method) =>
        send("goog:cdp.sendCommand", { method, params: {}, session }),
      ),
    );
  // The tab may have closed.
  devToolsSessionOf(send, context)
    .then(restart)
    .catch(() => {});
}

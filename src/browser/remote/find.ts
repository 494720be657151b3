import { CommandError } from "../bidi.js";
import { Endpoint } from "./endpoint.js";

const STATUS_MS = 10_000;

export interface RemoteBrowser {
  endpoint: Endpoint;
  /** On the server's own disk. */
  browserPath: string | undefined;
  notify(line: string): void;
}

/** Checks that the server answers, without taking one of its browsers. */
export async function findRemote(
  url: string,
  browserPath: string | undefined,
  notify: (line: string) => void,
): Promise<RemoteBrowser> {
  const endpoint = new Endpoint(url.trim());
  await endpoint.request("GET", "/status", undefined, AbortSignal.timeout(STATUS_MS)).catch((error) => {
    // An error in WebDriver's own words still comes from the right kind of server.
    if (!(error instanceof CommandError)) throw error;
  });
  if (!endpoint.isLoopback) {
    notify(
      `The browser is at ${endpoint.address}. A loopback address means its host, so it cannot open a sandbox ` +
        "that this command starts: give a URL that it can reach.",
    );
  }
  return { endpoint, browserPath, notify };
}

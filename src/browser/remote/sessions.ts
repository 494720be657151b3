import { spawn } from "node:child_process";
import { once } from "node:events";
import { z } from "zod";
import type { Endpoint } from "./endpoint.js";

const QUIT_MS = 3_000;
// A Grid ends a session that has had no command for five minutes, and may not count what goes over sockets.
const KEEP_ALIVE_MS = 30_000;

// Its input ends when this process does, even by `kill -9`. The last line says what is still open.
const REAPER = `
let last;
require("node:readline").createInterface({ input: process.stdin })
  .on("line", (line) => { last = JSON.parse(line); })
  .on("close", () => last?.urls.forEach((url) =>
    fetch(url, { method: "DELETE", headers: last.headers, signal: AbortSignal.timeout(60000) }).catch(() => {})));
`;

const createdSchema = z.object({ sessionId: z.string(), capabilities: z.record(z.string(), z.unknown()) });

export interface Session {
  capabilities: Record<string, unknown>;
  get(path: string): Promise<unknown>;
  post(path: string, body: object): Promise<unknown>;
  /** Never rejects. */
  quit(): Promise<void>;
}

/** The sessions held on a remote server. Each is quit, however this process ends. */
export class Sessions {
  readonly #open = new Set<string>();
  readonly #opening = new Set<Promise<unknown>>();
  readonly #givingUp = new AbortController();
  readonly #reaper = spawn(process.execPath, ["-e", REAPER, "voidwalk-reaper"], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  readonly #reaped = once(this.#reaper, "exit").catch(() => {});
  readonly #keepAlive = setInterval(() => {
    for (const path of this.#open) this.endpoint.request("GET", `${path}/timeouts`).catch(() => {});
  }, KEEP_ALIVE_MS).unref();

  constructor(private readonly endpoint: Endpoint) {
    this.#reaper.stdin.on("error", () => {});
  }

  /** A full Grid makes this wait for a free browser. */
  open(alwaysMatch: object): Promise<Session> {
    const opening = this.#create(alwaysMatch).finally(() => this.#opening.delete(opening));
    this.#opening.add(opening);
    return opening;
  }

  async close(): Promise<void> {
    // A session that is still starting can be quit only once it has an id.
    const timer = setTimeout(() => this.#givingUp.abort(), 3 * QUIT_MS);
    await Promise.allSettled(this.#opening);
    clearTimeout(timer);
    this.#givingUp.abort();
    clearInterval(this.#keepAlive);
    await Promise.all([...this.#open].map((path) => this.#quit(path)));
    this.#reaper.stdin.end();
    if (this.#open.size === 0) await this.#reaped;
    else this.#reaper.unref();
  }

  async #create(alwaysMatch: object): Promise<Session> {
    const { endpoint } = this;
    const { sessionId, capabilities } = createdSchema.parse(
      await endpoint.request("POST", "/session", { capabilities: { alwaysMatch } }, this.#givingUp.signal),
    );
    const base = `/session/${encodeURIComponent(sessionId)}`;
    this.#open.add(base);
    this.#tellReaper();
    return {
      capabilities,
      get: (path) => endpoint.request("GET", base + path),
      post: (path, body) => endpoint.request("POST", base + path, body),
      quit: () => this.#quit(base),
    };
  }

  async #quit(path: string): Promise<void> {
    try {
      await this.endpoint.request("DELETE", path, undefined, AbortSignal.timeout(QUIT_MS));
      this.#open.delete(path);
      this.#tellReaper();
    } catch {
      // It stays on the list, for `close` and then the reaper to try again.
    }
  }

  /** Over a pipe, since a command line would show the login to every user of the machine. */
  #tellReaper(): void {
    const urls = [...this.#open].map((path) => this.endpoint.address + path);
    this.#reaper.stdin.write(`${JSON.stringify({ urls, headers: this.endpoint.headers() })}\n`);
  }
}

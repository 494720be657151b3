import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, openSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { codeOf, VoidwalkError } from "../../config/errors.js";
import { unwritableHome } from "../../trace/journal.js";
import { Cluster, DATABASE_USER } from "./cluster.js";

const START_MS = 60_000;
const STOP_MS = 10_000;
const POLL_MS = 25;
const MAX_STARTS = 4;
// How long a keeper may take to notice that its last user has gone.
const NOTICE_MS = 100;

// Every user holds the `users` FIFO open for writing, so the kernel does the counting: when the last one
// exits, even by `kill -9`, `read` returns and the keeper stops the server.
const KEEPER = `
exec 3<&0 </dev/null
"$@" 3<&- &
server=$!
{ read -r _ <&3; exec 3<&-; kill -INT "$server"; } &
watcher=$!
exec 3<&-
wait "$server"
kill "$watcher" 2>/dev/null
`;

/** A Postgres that any number of commands share, and that runs for as long as one of them does. */
export class EmbeddedServer {
  readonly description: string;
  readonly #cluster: Cluster;
  #hold: number | undefined;

  constructor(home: string) {
    this.#cluster = new Cluster(home);
    this.description = `the embedded database in ${this.#cluster.folder}`;
  }

  async locate(): Promise<string> {
    this.#cluster.ensureCreated();
    const deadline = performance.now() + START_MS;
    let keeper: ChildProcess | undefined;
    let starts = 0;
    while (performance.now() < deadline) {
      const isKept = this.#join();
      const status = this.#cluster.status();
      if (isKept && status?.isReady) {
        return `postgres://${DATABASE_USER}:${this.#cluster.password()}@127.0.0.1:${status.port}/postgres?sslmode=disable`;
      }
      // Without a keeper, a server that is up is on its way down, or has lost its keeper to a kill.
      if (!isKept && status?.isReady && !this.#join()) stopOrphan(status.pid);
      const isStarting = keeper?.exitCode === null && keeper.signalCode === null;
      if (!isKept && !isStarting && !status) {
        if (starts === MAX_STARTS) break;
        starts += 1;
        keeper = await this.#start();
      }
      await sleep(POLL_MS);
    }
    throw new VoidwalkError(
      "embedded_failed",
      `Could not start ${this.description}. Its log ends:\n${this.#logTail()}`,
    );
  }

  /** Lets go, and waits for the server to stop if nobody else holds it. */
  async release(): Promise<void> {
    if (this.#hold === undefined) return;
    this.#letGo();
    await sleep(NOTICE_MS);
    const deadline = performance.now() + STOP_MS;
    while (this.#cluster.status() && performance.now() < deadline) {
      const isKept = this.#join();
      this.#letGo();
      if (isKept) return;
      await sleep(POLL_MS);
    }
  }

  /** Takes hold of the FIFO. That fails exactly when no keeper is reading it. */
  #join(): boolean {
    try {
      const hold = openSync(this.#cluster.fifo(), constants.O_WRONLY | constants.O_NONBLOCK);
      this.#letGo();
      this.#hold = hold;
      return true;
    } catch (error) {
      if (codeOf(error) === "ENXIO") return false;
      throw unwritableHome(this.#cluster.folder, error);
    }
  }

  #letGo(): void {
    if (this.#hold !== undefined) closeSync(this.#hold);
    this.#hold = undefined;
  }

  /** Rivals may both start one. Postgres's own lock file lets only one of them live. */
  async #start(): Promise<ChildProcess> {
    this.#cluster.clearStaleLock();
    const { file, args, options } = this.#cluster.invocation("postgres");
    const settings = [
      `port=${await freePort()}`,
      "listen_addresses=127.0.0.1",
      "unix_socket_directories=",
      "log_checkpoints=off",
      this.#cluster.marker,
    ];
    const log = openSync(this.#log, "a", 0o600);
    // A FIFO opens for writing only while it has a reader, and for blocking reads only while it has a writer.
    const placeholder = openSync(this.#cluster.fifo(), constants.O_RDONLY | constants.O_NONBLOCK);
    this.#join();
    const reader = openSync(this.#cluster.fifo(), constants.O_RDONLY);
    const command = [file, ...args, ...settings.flatMap((setting) => ["-c", setting])];
    const keeper = spawn("/bin/sh", ["-c", KEEPER, "voidwalk-postgres", ...command], {
      ...options,
      detached: true,
      stdio: [reader, log, log],
    });
    for (const descriptor of [placeholder, reader, log]) closeSync(descriptor);
    await once(keeper, "spawn");
    keeper.unref();
    return keeper;
  }

  get #log(): string {
    return join(this.#cluster.folder, "server.log");
  }

  #logTail(): string {
    return readFileSync(this.#log, "utf8").trimEnd().split("\n").slice(-6).join("\n");
  }
}

function stopOrphan(pid: number): void {
  try {
    process.kill(pid, "SIGINT");
  } catch (error) {
    if (codeOf(error) !== "ESRCH") throw error;
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = z.object({ port: z.int() }).parse(probe.address());
  await new Promise((closed) => probe.close(closed));
  return port;
}

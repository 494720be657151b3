import { execFileSync, type SpawnOptions } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { messageOf, VoidwalkError } from "../../config/errors.js";
import { unwritableHome } from "../../trace/journal.js";
import { isOpenToOthers, postgresBinaries, unlessExists } from "./binaries.js";

export const DATABASE_USER = "voidwalk";

// Postgres refuses to run as root.
const NOBODY = 65_534;

interface Lock {
  pid: number;
  port: number;
  isReady: boolean;
}

/** The files of the embedded database: `postgres/` under the home folder. */
export class Cluster {
  readonly folder: string;
  readonly #isRoot = process.getuid?.() === 0;

  constructor(private readonly home: string) {
    this.folder = join(home, "postgres");
  }

  /** Builds the cluster beside its place and renames it in, so that rivals and crashes leave no half of one. */
  ensureCreated(): void {
    unlessExists(this.folder, () => {
      const draft = this.#draftFolder();
      try {
        this.#initialise(draft);
        renameSync(draft, this.folder);
      } finally {
        rmSync(draft, { recursive: true, force: true });
      }
    });
  }

  /** A setting that the server is started with, which tells it from the server of any other folder. */
  get marker(): string {
    const { dev, ino } = statSync(this.folder);
    return `cluster_name=voidwalk-${dev}-${ino}.`;
  }

  password(): string {
    return readFileSync(join(this.folder, "password"), "utf8");
  }

  /** The FIFO that users hold open. Archives and copies drop it, so it is made whenever it is missing. */
  fifo(): string {
    const path = join(this.folder, "users");
    unlessExists(path, () => execFileSync("mkfifo", ["-m", "600", path], { stdio: "pipe" }));
    return path;
  }

  /** What the running server says of itself, or null when none runs. */
  status(): Lock | null {
    const lock = this.#readLock();
    return lock && this.#isServer(lock.pid) ? lock : null;
  }

  /** Postgres trusts a lock whose process id exists, though it may be a zombie's or, after a reboot, a stranger's. */
  clearStaleLock(): void {
    const lock = this.#readLock();
    if (lock && existsSync(`/proc/${lock.pid}`) && !this.#isServer(lock.pid))
      rmSync(this.#lockFile, { force: true });
  }

  /** How to run one of Postgres's programs on the data in `folder`. */
  invocation(program: "initdb" | "postgres", folder = this.folder) {
    const data = join(folder, "data");
    const options: SpawnOptions = { cwd: data, env: { PATH: "/usr/bin:/bin", LC_ALL: "C" } };
    if (this.#isRoot) {
      if (statSync(data).uid === 0) execFileSync("chown", ["-R", `${NOBODY}:${NOBODY}`, data]);
      const { uid, gid } = statSync(data);
      Object.assign(options, { uid, gid });
    }
    // Postgres insists on this mode, which copying a folder may lose.
    chmodSync(data, 0o700);
    // The process starts inside the folder, so this link reaches it even when its parents are closed.
    const path = this.#isRoot && !isOpenToOthers(folder) ? "/proc/self/cwd" : data;
    return { file: join(postgresBinaries(this.#isRoot), program), args: ["-D", path], options };
  }

  get #lockFile(): string {
    return join(this.folder, "data/postmaster.pid");
  }

  #readLock(): Lock | null {
    try {
      const lines = readFileSync(this.#lockFile, "utf8").split("\n");
      const pid = Number(lines[0]);
      return pid > 0 ? { pid, port: Number(lines[3]), isReady: lines[7]?.trim() === "ready" } : null;
    } catch {
      return null;
    }
  }

  /** A copied folder's lock names the original's server, so the command line must name this folder. */
  #isServer(pid: number): boolean {
    return commandLineOf(pid).includes(this.marker);
  }

  #draftFolder(): string {
    try {
      mkdirSync(this.home, { recursive: true });
      const draft = mkdtempSync(`${this.folder}.`);
      mkdirSync(join(draft, "data"));
      return draft;
    } catch (cause) {
      throw unwritableHome(this.home, cause);
    }
  }

  #initialise(draft: string): void {
    const passwordFile = join(draft, "password");
    writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600 });
    if (this.#isRoot) chownSync(passwordFile, NOBODY, NOBODY);
    // Others may pass through, as the server's user must, but everything inside is closed to them.
    chmodSync(draft, 0o711);
    const { file, args, options } = this.invocation("initdb", draft);
    const settings = [
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
    ];
    try {
      execFileSync(file, [...args, ...settings, `--username=${DATABASE_USER}`, "--pwfile=../password"], {
        ...options,
        stdio: "pipe",
      });
    } catch (cause) {
      const remedy =
        "Set VOIDWALK_HOME to a folder on a local disk, or DATABASE_URL to a server of your own.";
      throw new VoidwalkError(
        "embedded_failed",
        `The embedded database could not be created. ${remedy}\n${messageOf(cause)}`,
        { cause },
      );
    }
    if (this.#isRoot) chownSync(passwordFile, 0, 0);
  }
}

function commandLineOf(pid: number): string {
  try {
    if (process.platform === "linux") return readFileSync(`/proc/${pid}/cmdline`, "utf8");
    return execFileSync("ps", ["-ww", "-o", "command=", "-p", String(pid)], { encoding: "utf8" });
  } catch {
    return "";
  }
}

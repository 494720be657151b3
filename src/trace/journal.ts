import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  futimesSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { messageOf, VoidwalkError } from "../config/errors.js";
import { type TraceEvent, traceEventSchema } from "./events.js";
import { processIdentity } from "./process-identity.js";

const FORMAT = 1;
const HEARTBEAT_MS = 10_000;
const SILENCE_MS = 60_000;

const headerSchema = z.object({
  journal: z.int(),
  host: z.string(),
  pid: z.int(),
  identity: z.string().nullable(),
});

export function journalFolder(home: string): string {
  return join(home, "journal");
}

export function prepareJournalFolder(home: string): void {
  try {
    mkdirSync(journalFolder(home), { recursive: true, mode: 0o700 });
    accessSync(journalFolder(home), constants.W_OK);
  } catch (cause) {
    throw unwritableHome(home, cause);
  }
}

/** A walk's events on disk, a line each, from its first event until it is safely in Postgres. */
export class Journal {
  readonly #file: string;
  readonly #descriptor: number;
  readonly #heartbeat: NodeJS.Timeout;
  #failure: unknown;

  constructor(home: string, sessionId: string) {
    this.#file = join(journalFolder(home), `${sessionId}.jsonl`);
    prepareJournalFolder(home);
    try {
      this.#descriptor = openSync(this.#file, "w", 0o600);
    } catch (cause) {
      throw unwritableHome(home, cause);
    }
    this.#write({
      journal: FORMAT,
      host: hostname(),
      pid: process.pid,
      identity: processIdentity(process.pid),
    });
    const touch = () => this.#attempt(() => futimesSync(this.#descriptor, new Date(), new Date()));
    this.#heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  }

  readonly append = (event: TraceEvent): void => this.#write(event);

  /** Why the file is incomplete, if it is. A full disk does not stop a walk that can still be stored. */
  get failure(): string | null {
    return this.#failure ? messageOf(this.#failure) : null;
  }

  close(outcome: "stored" | "kept"): void {
    clearInterval(this.#heartbeat);
    closeSync(this.#descriptor);
    if (outcome === "stored") rmSync(this.#file, { force: true });
  }

  #write(line: object): void {
    this.#attempt(() => appendFileSync(this.#descriptor, `${JSON.stringify(line)}\n`));
  }

  #attempt(write: () => void): void {
    try {
      if (!this.#failure) write();
    } catch (error) {
      this.#failure = error;
    }
  }
}

export function unwritableHome(home: string, cause: unknown): VoidwalkError {
  const remedy = "Fix its permissions, or set VOIDWALK_HOME to a folder you can write.";
  return new VoidwalkError("home_unwritable", `Cannot write to ${home} (${messageOf(cause)}). ${remedy}`, {
    cause,
  });
}

export interface AbandonedJournal {
  events: TraceEvent[];
  /** Whole lines that could not be read. A last line cut short is expected and not counted. */
  damagedLines: number;
}

/** Reads a journal that nobody will finish. Null while its walk runs, or when a newer release wrote it. */
export function readAbandonedJournal(file: string): AbandonedJournal | null {
  const isFresh = Date.now() - statSync(file).mtimeMs < SILENCE_MS;
  const [first = "", ...lines] = readFileSync(file, "utf8").split("\n");
  const header = parseLine(first, headerSchema);
  if (header && header.journal > FORMAT) return null;

  const parsed = lines.map((line) => parseLine(line, traceEventSchema));
  const events = parsed.filter((event) => event !== undefined);
  // Another host's processes cannot be seen, as with containers that share a volume. Its heartbeat can.
  const isWriterAlive =
    header?.host === hostname() ? processIdentity(header.pid) === header.identity : isFresh;
  if (isWriterAlive && events.at(-1)?.event !== "walk_end") return null;
  return { events, damagedLines: parsed.slice(0, -1).filter((event) => event === undefined).length };
}

function parseLine<T>(line: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

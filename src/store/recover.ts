import { readdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { codeOf, messageOf } from "../config/errors.js";
import { journalFolder, readAbandonedJournal } from "../trace/journal.js";
import { saveWalk } from "./save-walk.js";
import type { Database } from "./tables.js";

/** Stores the walks that a crash or a database outage left in journals. Safe to run in several processes. */
export async function recoverJournals(
  db: Database,
  home: string,
  notify: (line: string) => void,
): Promise<void> {
  let recovered = 0;
  for (const file of await journalFiles(home)) {
    try {
      if (await recover(db, file, notify)) recovered += 1;
    } catch (error) {
      // A journal that has vanished was taken by another command.
      if (codeOf(error) !== "ENOENT") notify(`${file} could not be stored and is kept: ${messageOf(error)}`);
    }
  }
  if (recovered > 0)
    notify(`Stored ${recovered} walk${recovered === 1 ? "" : "s"} left over from an earlier run.`);
}

async function recover(db: Database, file: string, notify: (line: string) => void): Promise<boolean> {
  const journal = readAbandonedJournal(file);
  if (!journal) return false;
  const [start] = journal.events;
  // The queue runs an unfinished walk again, and has its posts on record already.
  const isRetried =
    start?.event === "walk_start" && start.spec.queue && journal.events.at(-1)?.event !== "walk_end";
  const isNew = start?.event === "walk_start" && !isRetried && (await saveWalk(db, journal.events));
  if (journal.damagedLines > 0) {
    await rename(file, `${file}.damaged`);
    notify(`${journal.damagedLines} line(s) of a journal could not be read. It is kept as ${file}.damaged.`);
  } else {
    await rm(file, { force: true });
  }
  return isNew;
}

/** Deletes the walks that wait in journals, which would otherwise come back into an emptied database. */
export async function discardJournals(home: string): Promise<void> {
  for (const file of await journalFiles(home)) {
    if (readAbandonedJournal(file)) await rm(file, { force: true });
  }
}

async function journalFiles(home: string): Promise<string[]> {
  const names = await readdir(journalFolder(home)).catch(() => []);
  return names.filter((name) => name.endsWith(".jsonl")).map((name) => join(journalFolder(home), name));
}

import { loadSettings } from "../config/settings.js";
import { readSession as readStoredSession, type SessionRecord } from "../store/read-session.js";
import { withStore } from "../store/store.js";
import type { Place } from "./run-walkers.js";

/** A stored session with all its rows, by its id or a unique prefix. */
export async function readSession(idOrPrefix: string, { folder, env }: Place = {}): Promise<SessionRecord> {
  return withStore(
    loadSettings({}, folder, env),
    () => {},
    ({ db }) => readStoredSession(db, idOrPrefix),
  );
}

import { sql } from "kysely";
import { UsageError } from "../../config/errors.js";
import type { Database } from "../tables.js";

/** A run by its id, a prefix of it, or "latest". A pruned run is still known by its sightings. */
export async function findRun(db: Database, idOrPrefix: string): Promise<string> {
  const prefix = idOrPrefix.trim().toLowerCase();
  const query =
    prefix === "latest"
      ? sql<{ run_id: string }>`select run_id from runs order by start_time desc limit 1`
      : sql<{ run_id: string }>`
          select run_id from (select run_id from runs union select run_id from finding_sightings) known
          where starts_with(run_id::text, ${prefix}) limit 2`;
  const [match, another] = /^(latest|[\da-f-]+)$/.test(prefix) ? (await query.execute(db)).rows : [];
  if (match && !another) return match.run_id;
  if (another)
    throw new UsageError("run_ambiguous", `Several runs begin with ${prefix}. Give more of the id.`);
  throw new UsageError(
    "run_unknown",
    `No stored run matches ${JSON.stringify(idOrPrefix)}. Give the run_id that a command printed, or leave --run out.`,
  );
}

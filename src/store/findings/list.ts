import { type RawBuilder, sql } from "kysely";
import { SEVERITIES, type Severity, type Sighting } from "../../trace/finding.js";
import type { Database } from "../tables.js";
import type { FindingStatus } from "./tables.js";

/** One fault, merged over the sightings in scope. */
export interface FindingSummary extends Pick<Sighting, "kind" | "title" | "url" | "element" | "evidence"> {
  /** The fingerprint. */
  id: string;
  /** The worst that a grounded sighting gave it. */
  severity: Severity;
  grounded: boolean;
  status: FindingStatus;
  /** What it was to the latest run in scope that saw it. */
  novelty: "new" | "known" | "back again";
  /** How many agree. An ungrounded sighting counts only while there is no other. */
  personas: number;
  models: number;
  walks: number;
  /** A walk reports a fault on the first page that shows it, so there may be more. */
  pages: number;
  first_seen: string;
  last_seen: string;
}

/** A condition on `finding_sightings g`. */
export type Scope = RawBuilder<unknown>;

export const EVERY_RUN: Scope = sql`true`;

export function inRun(runId: string): Scope {
  return sql`g.run_id = ${runId}`;
}

/** The findings seen in `scope`, open and grounded ones first, then by agreement, then by severity. */
export async function listFindings(db: Database, scope: Scope = EVERY_RUN): Promise<FindingSummary[]> {
  const severities = sql`${SEVERITIES}::text[]`;
  const inUtc = (time: Scope) => sql`to_char(${time} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  const { rows } = await sql<FindingSummary>`
    with chosen as (
      select g.*, bool_or(g.grounded) over (partition by g.fingerprint) as any_grounded
      from finding_sightings g where ${scope}
    ), merged as (
      select fingerprint, bool_or(grounded) as grounded, min(array_position(${severities}, severity)) as rank,
        count(distinct persona) as personas, count(distinct model) as models, count(*) as walks,
        count(distinct substring(url from '^[^/]*//[^/]*([^?#]*)')) as pages,
        min(timestamp) as first_seen, max(timestamp) as last_seen,
        (array_agg(run_id order by timestamp desc))[1] as last_run
      from chosen where grounded = any_grounded group by fingerprint
    )
    select fingerprint as id, kind, (${severities})[rank] as severity, title, url, element, evidence, m.grounded, status,
      coalesce((
        select case change when 'found' then 'new' else change end from finding_history h
        where h.fingerprint = f.fingerprint and h.run_id = last_run order by h.id desc limit 1
      ), 'known') as novelty,
      personas, models, walks, pages, ${inUtc(sql`first_seen`)} as first_seen, ${inUtc(sql`last_seen`)} as last_seen
    from merged m join findings f using (fingerprint)
    order by status <> 'open', not m.grounded, personas desc, models desc, rank, fingerprint`.execute(db);
  return rows;
}

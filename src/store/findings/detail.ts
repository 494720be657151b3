import { sql } from "kysely";
import { UsageError } from "../../config/errors.js";
import type { Database } from "../tables.js";
import { EVERY_RUN, type FindingSummary, listFindings, type Scope } from "./list.js";
import type { FindingChange } from "./tables.js";

const MAX_CELLS = 100;
const MAX_SIGHTINGS = 20;

/** Of one persona's walks with one model, in the runs that saw a finding, how many saw it. */
export interface AgreementCell {
  persona: string;
  model: string;
  saw: number;
  walks: number;
}

export interface FindingDetail extends FindingSummary {
  steps: string[];
  has_screenshot: boolean;
  agreement: AgreementCell[];
  /** The latest. `session_id` is null once the walk has been pruned. */
  sightings: {
    session_id: string | null;
    persona: string;
    model: string;
    url: string;
    title: string;
    grounded: boolean;
  }[];
  /** Oldest first. */
  history: { time: string; change: FindingChange; reason: string | null; run_id: string | null }[];
}

export async function findFingerprint(db: Database, idOrPrefix: string): Promise<string> {
  const prefix = idOrPrefix.trim().toLowerCase();
  const matches = /^[\da-f]+$/.test(prefix)
    ? await db
        .selectFrom("findings")
        .select("fingerprint")
        .where("fingerprint", "like", `${prefix}%`)
        .limit(5)
        .execute()
    : [];
  const [match, another] = matches.map(({ fingerprint }) => fingerprint);
  if (match && !another) return match;
  if (another) {
    const ids = matches.map(({ fingerprint }) => fingerprint).join(", ");
    throw new UsageError(
      "finding_ambiguous",
      `Several findings begin with ${prefix}. Give more of the id: ${ids}`,
    );
  }
  throw new UsageError(
    "finding_unknown",
    `No finding begins with ${JSON.stringify(idOrPrefix)}. See the ids with: voidwalk findings list --status all`,
  );
}

export async function readFinding(db: Database, idOrPrefix: string): Promise<FindingDetail> {
  const [summary] = await listFindings(db, sql`g.fingerprint = ${await findFingerprint(db, idOrPrefix)}`);
  if (!summary) throw new Error(`Finding ${idOrPrefix} has no sighting.`);
  return detailOf(db, summary);
}

export async function detailOf(
  db: Database,
  summary: FindingSummary,
  scope: Scope = EVERY_RUN,
): Promise<FindingDetail> {
  const { id, grounded } = summary;
  const seen = sql`select * from finding_sightings g where g.fingerprint = ${id} and ${scope}`;
  const example = await db
    .selectFrom("findings")
    .select(["steps", sql<boolean>`jpeg is not null`.as("has_screenshot")])
    .where("fingerprint", "=", id)
    .executeTakeFirstOrThrow();
  const agreement = await sql<AgreementCell>`
    with seen as (${seen}), walks as (
      select persona, model, grounded = ${grounded} as saw from seen
      union all
      select name, model, false from sessions
      where run_id in (select run_id from seen) and session_id not in (select session_id from seen)
    )
    select persona, model, count(*) filter (where saw) as saw, count(*) as walks from walks
    group by persona, model order by saw desc, persona, model limit ${MAX_CELLS}`.execute(db);
  const sightings = await sql<FindingDetail["sightings"][number]>`
    select s.session_id, g.persona, g.model, g.url, g.title, g.grounded
    from (${seen}) g left join sessions s on s.session_id = g.session_id
    order by g.timestamp desc limit ${MAX_SIGHTINGS}`.execute(db);
  const history = await db
    .selectFrom("finding_history")
    .selectAll()
    .where("fingerprint", "=", id)
    .orderBy("id")
    .execute();
  return {
    ...summary,
    ...example,
    agreement: agreement.rows,
    sightings: sightings.rows,
    history: history.map(({ timestamp, change, reason, run_id }) => ({
      time: timestamp.toISOString(),
      change,
      reason,
      run_id,
    })),
  };
}

export async function readScreenshot(db: Database, fingerprint: string): Promise<Buffer | null> {
  const found = await db
    .selectFrom("findings")
    .select("jpeg")
    .where("fingerprint", "=", fingerprint)
    .executeTakeFirst();
  return found?.jpeg ?? null;
}

import { randomUUID } from "node:crypto";
import { modelLabel, withModel } from "../../config/model-spec.js";
import type { Config } from "../../config/schema.js";
import { limitsFor } from "../../run/plan.js";
import type { Database } from "../../store/tables.js";
import { type WalkSpec, walkSpecSchema } from "../../trace/walk-spec.js";
import type { StudyDefinition } from "./schema.js";
import { type StoredStudy, type StudyWalk, studyUnits, type UnitProgress } from "./stored.js";

/** The specs that would complete a stored study, in running order. It changes nothing. */
export async function missingSpecs(
  db: Database,
  study: StoredStudy,
  config: Config,
  retryFailed = false,
): Promise<WalkSpec[]> {
  const { study_id, definition } = study;
  const rows = await db
    .selectFrom("study_walks")
    .select(["position", "spec"])
    .where("study_id", "=", study_id)
    .execute();
  const planned = new Map(rows.map(({ position, spec }) => [position, spec]));
  return (await studyUnits(db, study_id)).flatMap((unit) => {
    const { take, walks } = restOf(unit, definition, retryFailed);
    return walks.map((walk) =>
      withAccess(attemptAt(walkSpecSchema.parse(planned.get(walk.position)), walk, study, take), config),
    );
  });
}

/** A unit goes on where it stopped only if what its next walk meets is still as its earlier walks left it. */
function restOf(unit: UnitProgress, { isolation }: StudyDefinition, retryFailed: boolean) {
  const from = unit.findIndex(
    ({ walk }) => walk.status === "missing" || (retryFailed && walk.status === "failed"),
  );
  const rest = from === -1 ? [] : unit.slice(from);
  const take = unit.flatMap(({ attempts }) => attempts)[0]?.take;
  const isAheadInMemory = rest.some(({ attempts }) => attempts.some(({ isRemembered }) => isRemembered));
  // A shared canvas went with the process that served it.
  const startsAfresh = from === 0 || (from > 0 && (isolation === "shared" || isAheadInMemory));
  if (take && !startsAfresh) return { take, walks: rest.map(({ walk }) => walk) };
  // Later than the last take even if this host's clock is behind.
  const now = Math.max(Date.now(), take ? Date.parse(take) + 1 : 0);
  return { take: new Date(now).toISOString(), walks: unit.map(({ walk }) => walk) };
}

function attemptAt(
  spec: WalkSpec,
  walk: StudyWalk,
  { study_id, name, definition }: StoredStudy,
  take: string,
) {
  const scope = `study ${study_id}/${take}`;
  const walker = { name: `${scope}/${walk.unit}/${walk.replicate}`, visits: 0, recollections: [] };
  return {
    ...spec,
    session_id: randomUUID(),
    sandbox: spec.sandbox && { ...spec.sandbox, key: `${scope}/${spec.sandbox.key}` },
    returning: definition.visits > 1 ? walker : undefined,
    labels: { study: name, study_id, study_walk: String(walk.position), study_take: take },
  };
}

/** Endpoints, permissions and caps are no part of the design, and may be put right between runs. */
function withAccess(spec: WalkSpec, config: Config): WalkSpec {
  const { base_url, api_key_env, api_version, request_timeout, max_retries } = withModel(
    config.llm_config,
    modelLabel(spec.model),
  );
  const { cost_usd, tokens, wait_seconds } = limitsFor(config);
  return {
    ...spec,
    model: { ...spec.model, base_url, api_key_env, api_version, request_timeout, max_retries },
    limits: { ...spec.limits, cost_usd, tokens, wait_seconds },
    writable_hosts: config.writable_hosts,
    credentials: config.web_config.credentials,
  };
}

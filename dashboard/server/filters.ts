import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import type { LiveWalker } from "../../src/store/live.js";
import type { Filters } from "../api.js";
import { choiceOf, type Parameters, parseParameters, plainText } from "./parameters.js";

const error = "must be a day as YYYY-MM-DD";
// Postgres has no year 0.
const day = z.iso.date({ error }).refine((text) => !text.startsWith("0000"), error);

const filtersSchema = z.object({
  run: z.guid({ error: "must be a whole run id" }).toLowerCase().optional(),
  model: plainText.optional(),
  site: plainText.optional(),
  mind: choiceOf(["offline", "model"]).optional(),
  from: day.optional(),
  to: day.optional(),
});

export function parseFilters(parameters: Parameters): Filters {
  return parseParameters(filtersSchema, parameters);
}

function conditionsOf({ run, model, site, mind, from, to }: Filters): RawBuilder<unknown>[] {
  return [
    run && sql`s.run_id = ${run}`,
    model && sql`s.model = ${model}`,
    site && sql`s.site = ${site}`,
    mind === "offline" && sql`s.model = 'offline'`,
    mind === "model" && sql`s.model is distinct from 'offline'`,
    from && sql`s.start_time >= ${`${from}T00:00:00Z`}`,
    to && sql`s.start_time < ${`${to}T24:00:00Z`}`,
  ].filter((condition) => typeof condition === "object");
}

/** A condition on `sessions s`. */
export function sessionMatches(filters: Filters): RawBuilder<unknown> {
  return sql`(${sql.join([sql`true`, ...conditionsOf(filters)], sql` and `)})`;
}

/** A condition on the rows of `table` (a name or alias), which `key` ties to their sessions. */
export function rowMatches(filters: Filters, table: string, key = "session_id"): RawBuilder<unknown> {
  if (conditionsOf(filters).length === 0) return sql`true`;
  return sql`${sql.id(table, key)} in (select ${sql.id("s", key)} from sessions s where ${sessionMatches(filters)})`;
}

export function walkerMatches({ run, model, site, mind, from, to }: Filters, walker: LiveWalker): boolean {
  const started = walker.start_time.slice(0, 10);
  return (
    (!run || walker.run_id === run) &&
    (!model || walker.model === model) &&
    (!site || walker.site === site) &&
    (!mind || (walker.model === "offline") === (mind === "offline")) &&
    (!from || started >= from) &&
    (!to || started <= to)
  );
}

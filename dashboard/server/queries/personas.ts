import { sql } from "kysely";
import type { PersonaFigures } from "../../api.js";
import { rowMatches } from "../filters.js";
import { countsOf, listOf, oneRow, type Query } from "./query.js";

export const personaFigures: Query<PersonaFigures> = (db, { filters }) =>
  oneRow(
    db,
    sql<PersonaFigures>`
      with chosen as (
        select country, country_code, archetype, generation, mother_language, second_languages, social_tendency
        from personas p where ${rowMatches(filters, "p")}
      )
      select
        (select count(*) from chosen) as total,
        ${listOf(sql`
          select coalesce(country, 'unknown') as key, count(*), max(nullif(country_code, '')) as code
          from chosen group by 1 order by 2 desc, 1`)} as countries,
        ${countsOf(sql`archetype`, sql`chosen`)} as archetypes,
        ${countsOf(sql`generation`, sql`chosen`)} as generations,
        ${countsOf(sql`mother_language`, sql`chosen`)} as mother_languages,
        ${countsOf(sql`spoken`, sql`chosen, unnest(second_languages) spoken`)} as second_languages,
        ${countsOf(sql`social_tendency`, sql`chosen`)} as social_tendencies`,
  );

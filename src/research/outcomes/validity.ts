import { detectLanguage, spokenAs } from "../../mind/offline/language.js";
import { sum } from "../statistics/moments.js";
import { groupBy } from "../study/attempts.js";
import { type ArchetypeEffect, archetypeEffect } from "./archetype-effect.js";
import { share } from "./arithmetic.js";
import { sentTextsOf, toolCallsOf, type WalkTrace } from "./read-traces.js";
import { countOwnRepeats, shareEchoed } from "./repetition.js";
import type { FinishedWalk, StudyResults } from "./study-results.js";

export interface WritingChecks {
  spoken: number;
  unspoken: number;
  undetectable: number;
  repeated: number;
}

export interface CellValidity extends WritingChecks {
  label: string;
  messages: number;
  /** Of the messages whose language was detected. */
  spoken_share: number | null;
  /** Of the messages that follow another of the same walk. */
  repeated_share: number | null;
  echoed_share: number | null;
}

export interface Validity {
  cells: CellValidity[];
  archetypes: ArchetypeEffect | null;
  bySession: Map<string, WritingChecks>;
}

export function checkWriting(trace: WalkTrace): WritingChecks {
  const texts = sentTextsOf(trace);
  const detected = texts.map(detectLanguage).filter((language) => language !== null);
  const spoken = detected.filter((language) => spokenAs(trace.spec.persona, language)).length;
  return {
    spoken,
    unspoken: detected.length - spoken,
    undetectable: texts.length - detected.length,
    repeated: countOwnRepeats(texts),
  };
}

/** Whether the walkers behave enough like distinct people for the outcomes to mean something. */
export function validityOf({ study, cells }: StudyResults): Validity {
  const { paired, seed } = study.definition;
  const walks = cells.flatMap((cell) => cell.walks);
  const bySession = new Map(walks.map(({ trace }) => [trace.session.session_id, checkWriting(trace)]));
  // A persona that walks again, in another cell or on another visit, is still one persona.
  const personaOf = ({ is_friend, session_id, unit, replicate, trace }: FinishedWalk) =>
    JSON.stringify(is_friend ? session_id : [paired ? "" : unit, replicate, trace.spec.persona.archetype]);

  const conducts = [...groupBy(walks, personaOf).values()].map((own) => ({
    archetype: own[0]?.trace.spec.persona.archetype ?? "",
    walks: own.map(({ trace }) => toolCallsOf(trace).map(({ name }) => name)),
  }));
  return {
    bySession,
    archetypes: archetypeEffect(conducts, seed),
    cells: cells.map(({ label, walks }) => {
      const total = (key: keyof WritingChecks) =>
        sum(walks.map(({ trace }) => bySession.get(trace.session.session_id)?.[key] ?? 0));
      const written = walks.map((walk) =>
        sentTextsOf(walk.trace).map((text) => ({ text, author: personaOf(walk) })),
      );
      const [spoken, unspoken, repeated] = [total("spoken"), total("unspoken"), total("repeated")];
      return {
        label,
        messages: written.flat().length,
        spoken,
        unspoken,
        undetectable: total("undetectable"),
        repeated,
        spoken_share: share(spoken, spoken + unspoken),
        repeated_share: share(repeated, sum(written.map(({ length }) => Math.max(0, length - 1)))),
        echoed_share: shareEchoed(written.flat()),
      };
    }),
  };
}

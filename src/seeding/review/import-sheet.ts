import { UsageError } from "../../config/errors.js";
import { DRAFT_STATES, type Draft, type DraftState } from "../../store/seeding/tables.js";
import { clip } from "../../trace/text.js";
import type { Campaign } from "../campaign.js";
import { untagged } from "../gates/gates.js";
import { damageIn, unguarded } from "./cell-damage.js";
import { type Decision, gatesForEdits, isSent } from "./decisions.js";
import { readSheet, type SheetRow } from "./sheet.js";

const PROBLEMS_SHOWN = 20;
const SPREADSHEET_ERROR = /^(#[A-Z/\d]+[?!]?|Err:\d+)$/;
const STATE_WORDS = new Map<string, DraftState>([
  ...DRAFT_STATES.map((state) => [state, state] as const),
  ...["approve", "a", "yes", "y", "ok"].map((word) => [word, "approved"] as const),
  ...["reject", "r", "no", "n"].map((word) => [word, "rejected"] as const),
]);

export interface SheetDecisions {
  decisions: Decision[];
  /** Rows whose text a code page spoiled. Their drafts keep their text. */
  damagedRows: number[];
}

/** What the file changes. Throws, with every row at fault, unless all of it can be applied. */
export async function decisionsIn(
  file: string,
  campaign: Campaign,
  drafts: readonly Draft[],
): Promise<SheetDecisions> {
  const { rows, isLegacy } = readSheet(file);
  const byId = new Map(drafts.map((draft) => [draft.draft_id, draft]));
  const firstRows = new Map<Draft, number>();
  const decided = new Map<Draft, Decision & { row: number }>();
  const problems: [row: number, problem: string][] = [];
  const damagedRows: number[] = [];

  function decide(row: SheetRow): Decision | string {
    if (row.isRagged)
      return "Its cells do not match the header. Put quotes around text that holds the separator.";
    const draft = byId.get(idIn(row.id));
    if (!draft)
      return `"${clip(row.id, 40)}" is not the id of a draft of "${campaign.name}". Rows cannot be added.`;
    if (firstRows.has(draft))
      return `Draft ${draft.draft_id} is also in row ${firstRows.get(draft)}. Keep one.`;
    firstRows.set(draft, row.number);
    const state = row.state ? STATE_WORDS.get(row.state.toLowerCase()) : draft.state;
    const isTypable = state === "draft" || state === "approved" || state === "rejected";
    if (!state || !(isTypable || state === draft.state || isSent(draft.state)))
      return `The state is "${clip(row.state, 40)}". Write approved, rejected or draft.`;

    let text = cellText(campaign, row.text, draft.text);
    if (SPREADSHEET_ERROR.test(text))
      return `The spreadsheet took the text for a formula (${text}). Type it after a '.`;
    const damage = text === draft.text ? "none" : damageIn(text, draft.text, isLegacy);
    if (damage === "also")
      return "The text was edited, but saving lost characters. Type it again and save as CSV UTF-8.";
    if (damage === "only") damagedRows.push(row.number);
    if (damage === "only" || (!text && state === "rejected")) text = draft.text;

    if (!isSent(draft.state)) return { draft, state, text };
    // A file exported before publishing still says draft or approved.
    if (text === draft.text && state !== "rejected") return { draft, state: draft.state, text };
    return `Draft ${draft.draft_id} is ${draft.state}, and can no longer be changed. Remove the row.`;
  }

  for (const row of rows) {
    const outcome = decide(row);
    if (typeof outcome === "string") problems.push([row.number, outcome]);
    else decided.set(outcome.draft, { ...outcome, row: row.number });
  }

  const edits = [...decided.values()].filter(({ draft, text }) => text !== draft.text);
  if (edits.length > 0) {
    const edited = new Set(edits.map(({ draft }) => draft));
    const others = drafts.filter((draft) => !edited.has(draft)).map((draft) => decided.get(draft) ?? draft);
    const gates = await gatesForEdits(campaign, others);
    for (const { row, state, text } of edits) {
      const objection = gates.check(text);
      const near = objection?.near ? ` That one is: ${clip(objection.near, 100)}` : "";
      if (objection) problems.push([row, `The edit is refused. ${objection.reason}${near}`]);
      else if (state !== "rejected") gates.remember(text);
    }
  }
  if (problems.length > 0) throw refusal(file, problems);
  const decisions = [...decided.values()].filter(
    ({ draft, state, text }) => state !== draft.state || text !== draft.text,
  );
  return { decisions, damagedRows };
}

/** A spreadsheet may show 1234 as 1,234 or as 1234.00. */
function idIn(cell: string): number {
  const digits = cell.replace(/^'|[.,]00?$/g, "");
  return /^(\d+|\d{1,3}([\s,.'’]\d{3})+)$/.test(digits) ? Number(digits.replace(/\D/g, "")) : Number.NaN;
}

function cellText(campaign: Campaign, cell: string | undefined, stored: string): string {
  if (cell === undefined) return stored;
  const typed = untagged(campaign, cell);
  const isSame = [typed, unguarded(typed)].some((text) => text.normalize() === stored.normalize());
  return isSame ? stored : unguarded(typed);
}

function refusal(file: string, problems: [row: number, problem: string][]): UsageError {
  const lines = problems.sort(([a], [b]) => a - b).map(([row, problem]) => `Row ${row}: ${problem}`);
  const more = lines.length > PROBLEMS_SHOWN ? [`And ${lines.length - PROBLEMS_SHOWN} more rows.`] : [];
  const heading = `Nothing was imported from ${file}. Correct it and import it again.`;
  return new UsageError("review_invalid", [heading, ...lines.slice(0, PROBLEMS_SHOWN), ...more].join("\n"));
}

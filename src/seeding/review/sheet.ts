import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { messageOf, UsageError } from "../../config/errors.js";
import { readText } from "../../config/read-text.js";
import { toCsv } from "../../report/csv.js";
import type { Draft, Member } from "../../store/seeding/tables.js";

const COLUMNS = ["id", "state", "text", "persona", "language", "topic", "model", "reply_to"];
const DELIMITERS = [",", ";", "\t", "|"];
const HEADER_WITHIN = 50;

export interface SheetRow {
  /** As a spreadsheet numbers it. */
  number: number;
  id: string;
  state: string;
  /** Undefined when the file has no such column. */
  text: string | undefined;
  /** It has more cells than the header, or too few to reach a column that is read. */
  isRagged: boolean;
}

export interface ReviewSheet {
  rows: SheetRow[];
  /** Saved in a code page, which holds few of the world's characters. */
  isLegacy: boolean;
}

export function draftsCsv(drafts: readonly Draft[], cast: readonly Member[]): string {
  const names = new Map(cast.map(({ member_id, name }) => [member_id, name]));
  const rows = drafts.map((draft) => ({ ...draft, id: draft.draft_id, persona: names.get(draft.member_id) }));
  return toCsv({ columns: COLUMNS, rows });
}

/** Reads the CSV as a spreadsheet saved it. */
export function readSheet(file: string): ReviewSheet {
  const content = readText(file);
  const refuse = (problem: string) => new UsageError("review_invalid", `${file}: ${problem}`);
  if (content.startsWith("PK\u0003\u0004"))
    throw refuse("this is a workbook. Save it as CSV UTF-8, and import that.");
  const lines = content.split("\n");
  const layout = findHeader(lines.slice(0, HEADER_WITHIN));
  if (!layout)
    throw refuse("no row names the columns id and state. Start from the file that --export writes.");
  const { at, delimiter, header } = layout;
  const twice = ["id", "state", "text"].find((name) => header.indexOf(name) !== header.lastIndexOf(name));
  if (twice) throw refuse(`row ${at + 1} has two columns named ${twice}. Rename one.`);

  const records: string[][] = [];
  try {
    cellsOf(lines.slice(at + 1).join("\n"), delimiter, records);
  } catch (cause) {
    throw refuse(
      `row ${at + records.length + 2} is not CSV (${messageOf(cause).split(":")[0]}). Check its quotes.`,
    );
  }
  const [id = 0, state = 0, text = 0] = ["id", "state", "text"].map((name) => header.indexOf(name));
  const rows = records.flatMap((cells, index) => {
    if (cells.every((cell) => !cell.trim())) return [];
    return {
      number: at + index + 2,
      id: cells[id]?.trim() ?? "",
      state: cells[state]?.trim() ?? "",
      text: cells[text],
      isRagged: cells.length <= Math.max(id, text) || cells.slice(header.length).some((cell) => cell.trim()),
    };
  });
  const bytes = readFileSync(file);
  return { rows, isLegacy: !bytes.includes(0) && (isAscii(bytes) || !isUtf8(bytes)) };
}

function findHeader(lines: readonly string[]) {
  for (const [at, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const header = line.split(delimiter).map((name) => name.replaceAll('"', "").trim().toLowerCase());
      if (header.includes("id") && header.includes("state")) return { at, delimiter, header };
    }
  }
  return null;
}

/** Fills `records` as it goes, so that a failure can be placed. */
function cellsOf(content: string, delimiter: string, records: string[][]): void {
  parse(content, {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    on_record: (cells) => void records.push(cells),
  });
}

import { z } from "zod";
import { UsageError } from "../../../src/config/errors.js";
import {
  type FindingDetail,
  findFingerprint,
  readFinding,
  readScreenshot,
} from "../../../src/store/findings/detail.js";
import { type FindingSummary, listFindings } from "../../../src/store/findings/list.js";
import { FINDING_STATUSES } from "../../../src/store/findings/tables.js";
import { FINDING_KINDS, SEVERITIES } from "../../../src/trace/finding.js";
import type { Paged } from "../../api.js";
import { rowMatches } from "../filters.js";
import { choiceOf, listSchema, PAGE_SIZE, parseParameters } from "../parameters.js";
import type { Query } from "./query.js";

const SORT_KEYS: Readonly<Record<string, (finding: FindingSummary) => number>> = {
  severity: ({ severity }) => SEVERITIES.indexOf(severity),
  personas: ({ personas }) => personas,
  models: ({ models }) => models,
  last_seen: ({ last_seen }) => Date.parse(last_seen),
};

const schema = listSchema(Object.keys(SORT_KEYS)).extend({
  status: choiceOf(FINDING_STATUSES).optional(),
  severity: choiceOf(SEVERITIES).optional(),
  kind: choiceOf(FINDING_KINDS).optional(),
});
const idSchema = z.object({ id: z.string() });

export const findingList: Query<Paged<FindingSummary>> = async (db, { filters, parameters }) => {
  const { q = "", sort, order, page, status, severity, kind } = parseParameters(schema, parameters);
  const found = (await listFindings(db, rowMatches(filters, "g"))).filter(
    (one) =>
      (!status || one.status === status) &&
      (!severity || one.severity === severity) &&
      (!kind || one.kind === kind) &&
      [one.id, one.title, one.url, one.element, one.evidence].some((text) =>
        text?.toLowerCase().includes(q.toLowerCase()),
      ),
  );
  const key = SORT_KEYS[sort ?? ""];
  if (key) found.sort((a, b) => (order === "desc" ? key(b) - key(a) : key(a) - key(b)));
  return {
    rows: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    total: found.length,
    page,
    page_size: PAGE_SIZE,
  };
};

export const findingDetail: Query<FindingDetail> = (db, { parameters }) =>
  readFinding(db, parseParameters(idSchema, parameters).id);

export const findingScreenshot: Query<Buffer> = async (db, { parameters }) => {
  const jpeg = await readScreenshot(db, await findFingerprint(db, parseParameters(idSchema, parameters).id));
  if (jpeg) return jpeg;
  throw new UsageError("not_found", "This finding has no screenshot: there was no page to picture.");
};

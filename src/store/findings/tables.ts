import type { ColumnType, Generated } from "kysely";
import type { Severity, Sighting } from "../../trace/finding.js";

export const FINDING_STATUSES = ["open", "resolved", "dismissed"] as const;
export type FindingStatus = (typeof FINDING_STATUSES)[number];
export type FindingChange = "found" | "back again" | "resolved" | "dismissed" | "reopened";

type Time = ColumnType<Date, Date | string, Date | string>;

export interface FindingTables {
  findings: Pick<Sighting, "kind" | "title" | "url" | "element" | "evidence" | "grounded"> & {
    fingerprint: string;
    status: Generated<FindingStatus>;
    steps: ColumnType<string[], string, string>;
    jpeg: Buffer | null;
    /** The run that the example comes from. */
    run_id: string;
    created_at: Generated<Date>;
  };
  finding_sightings: {
    id: Generated<number>;
    fingerprint: string;
    session_id: string;
    run_id: string;
    timestamp: Time;
    step: number;
    persona: string;
    model: string;
    severity: Severity;
    grounded: boolean;
    url: string;
    title: string;
  };
  finding_history: {
    id: Generated<number>;
    fingerprint: string;
    timestamp: Time;
    change: FindingChange;
    reason: string | null;
    run_id: string | null;
  };
}

export const FINDING_TABLES = ["findings", "finding_sightings", "finding_history"] as const;

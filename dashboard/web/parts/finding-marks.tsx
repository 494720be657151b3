import type { FindingSummary } from "../../api.js";
import { Badge } from "./marks.js";

const TONES = { critical: "bad", high: "bad", medium: "warm", low: "" } as const;

export function Severity({ severity }: Pick<FindingSummary, "severity">) {
  return <Badge tone={TONES[severity]}>{severity}</Badge>;
}

export function Standing({ status, grounded, novelty }: FindingSummary) {
  if (status !== "open") return <Badge>{status}</Badge>;
  if (!grounded) return <Badge>ungrounded</Badge>;
  return <Badge tone={novelty === "back again" ? "bad" : novelty === "new" ? "warm" : ""}>{novelty}</Badge>;
}

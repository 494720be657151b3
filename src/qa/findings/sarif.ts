import { VERSION } from "../../config/package.js";
import type { FindingDetail } from "../../store/findings/detail.js";
import type { Severity } from "../../trace/finding.js";

const LEVELS: Record<Severity, string> = { critical: "error", high: "error", medium: "warning", low: "note" };

/** A SARIF 2.1.0 log with a rule for each kind of finding. */
export function sarifLog(findings: readonly FindingDetail[]) {
  const kinds = [...new Set(findings.map(({ kind }) => kind))];
  const rules = kinds.map((kind) => ({ id: ruleId(kind), shortDescription: { text: kind } }));
  const results = findings.map((finding) => ({
    ruleIndex: kinds.indexOf(finding.kind),
    ...resultOf(finding),
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "voidwalk", version: VERSION, rules } }, results }],
  };
}

function resultOf(finding: FindingDetail) {
  const { id, kind, severity, title, url, element, evidence, grounded, status, novelty, steps } = finding;
  const dismissal = finding.history.findLast(({ change }) => change === "dismissed");
  const suppression = { kind: "external", status: "accepted", justification: dismissal?.reason ?? "" };
  const { personas, models, walks } = finding;
  return {
    ruleId: ruleId(kind),
    level: grounded ? LEVELS[severity] : "note",
    message: { text: plain(`${grounded ? "" : "Ungrounded: "}${title}\n${evidence}`) },
    locations: [
      {
        physicalLocation: { artifactLocation: { uri: strictUri(url) } },
        ...(element ? { logicalLocations: [{ name: element, kind: "element" }] } : {}),
      },
    ],
    partialFingerprints: { "voidwalk/v1": id },
    baselineState: status === "resolved" ? "absent" : novelty === "known" ? "unchanged" : "new",
    suppressions: status === "dismissed" ? [suppression] : [],
    properties: { severity, grounded, personas, models, walks, steps },
  };
}

function ruleId(kind: string): string {
  return kind.replaceAll(" ", "-");
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
function plain(text: string): string {
  return text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");
}

/** Browsers leave characters in an address that RFC 3986 does not allow. */
function strictUri(url: string): string {
  const origin = /^https?:\/\/(\[[\da-f:]+\]|[\w.-]+)(:\d+)?/i.exec(url)?.[0] ?? "";
  const [path = "", ...fragment] = url.slice(origin.length).split("#");
  const escaped = (part: string) =>
    part.replace(/%(?![\da-f]{2})|[^\w%.~!$&'()*+,;=:@/?-]/giu, encodeURIComponent);
  return origin + escaped(path) + (fragment.length ? `#${escaped(fragment.join("#"))}` : "");
}

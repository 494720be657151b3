import { eventsOf, type TraceEvent } from "./events.js";
import type { Severity, Sighting } from "./finding.js";
import { bareWords } from "./fingerprint.js";
import { clip, singleLine } from "./text.js";
import type { Trace } from "./trace.js";

export interface Complaint {
  severity: Severity;
  url: string;
  element: string | null;
  title: string;
  /** The page's own words, as the walker remembers them. */
  quote: string;
  jpeg_base64?: string | null;
}

/** Puts a persona's complaint on record. It is grounded only if the walker saw what it quotes. */
export function reportComplaint(trace: Trace, complaint: Complaint): Sighting {
  const quote = trace.redact(complaint.quote);
  const words = bareWords(quote);
  const sighting: Sighting = {
    kind: "complaint",
    severity: complaint.severity,
    url: trace.redact(complaint.url),
    element: clip(singleLine(trace.redact(complaint.element ?? "")), 200) || null,
    title: clip(singleLine(trace.redact(complaint.title)), 300),
    evidence: clip(quote.trim(), 2_000),
    grounded: words !== "" && textsSeen(trace.events).some((text) => bareWords(text).includes(words)),
    jpeg_base64: complaint.jpeg_base64 ?? null,
  };
  trace.emit({ event: "finding", ...sighting });
  return sighting;
}

/** Only what the site showed. Prompts, thoughts and tool results repeat the walker's own words. */
function textsSeen(events: readonly TraceEvent[]): string[] {
  const observed = eventsOf(events, "step").flatMap(({ observation: seen }) =>
    seen ? [seen.text, seen.title ?? "", ...seen.items.map(({ text }) => text)] : [],
  );
  return [...new Set([...observed, ...eventsOf(events, "message_seen").map(({ text }) => text)])];
}

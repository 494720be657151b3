import { z } from "zod";

/** Worst first. */
export const SEVERITIES = ["critical", "high", "medium", "low"] as const;
export type Severity = (typeof SEVERITIES)[number];

export const FINDING_KINDS = [
  "exception",
  "console error",
  "failed request",
  "broken link",
  "broken image",
  "page never loads",
  "dead click",
  "accessibility",
  "complaint",
] as const;

/** One walker's sighting of a problem. The steps to reproduce it are the walk's actions up to that point. */
export const sightingSchema = z.object({
  kind: z.enum(FINDING_KINDS),
  severity: z.enum(SEVERITIES),
  /** The page. */
  url: z.string(),
  element: z.string().nullable(),
  /** One line that says what is wrong. */
  title: z.string(),
  /** The error, the request, or what the walker quotes from the page. */
  evidence: z.string(),
  /** False for a complaint that quotes something the walker never saw. */
  grounded: z.boolean(),
  jpeg_base64: z.string().nullable(),
});

export type Sighting = z.output<typeof sightingSchema>;

import { singleLine } from "../../trace/text.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Review } from "./review-format.js";

/** A review for the terminal. Empty lists are left out. */
export function reviewText(review: Review, { persona, device }: WalkSpec): string {
  const { friction, trust_signals, abandoned_at, trace } = review;
  return [
    `${persona.name} (${review.persona_id}, ${device}) on ${review.url}`,
    review.summary,
    list("Liked", review.liked),
    list("Confused by", review.confused_by),
    list(
      "Friction",
      friction.map(({ severity, where, quote }) => `[${severity}] ${where}: "${quote}"`),
    ),
    list("Would have left at", abandoned_at ? [abandoned_at] : []),
    list("Accessibility", review.accessibility_issues),
    list("Builds trust", trust_signals.positive),
    list("Costs trust", trust_signals.negative),
    list(
      "Step by step",
      trace.map(({ step, reaction }) => `${step}: ${reaction}`),
    ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function list(title: string, items: readonly string[]): string {
  return items.length ? [title, ...items.map((item) => `  - ${singleLine(item)}`)].join("\n") : "";
}

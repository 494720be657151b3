// Also bundled into the dashboard, so this file imports only types.
import type { Comparison, Interval, Outcome } from "../statistics/types.js";

export const NO_VALUE = "–";

export const INTERVAL_NOTE =
  "Square brackets hold 95% confidence intervals. They are not corrected for the number of tests, so one can exclude 0 where no difference was detected.";

type Kind = Outcome["kind"];

/** Small values, such as costs, keep two significant digits. */
export function decimal(value: number | null): string {
  if (value === null) return NO_VALUE;
  const size = Math.abs(value);
  if (size < 1e-12) return "0.00";
  const digits =
    size < 0.01 ? { maximumSignificantDigits: 2 } : { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  return value.toLocaleString("en", digits).replace("-", "−");
}

export function percentage(value: number | null): string {
  return value === null ? NO_VALUE : `${points(value)}%`;
}

function points(value: number): string {
  return String(Math.round(value * 1000) / 10).replace("-", "−");
}

function withInterval(value: number | null, ci: Interval | null, show: (value: number) => string, unit = "") {
  if (value === null) return NO_VALUE;
  return `${show(value)}${unit}${ci ? ` [${show(ci.low)}, ${show(ci.high)}]` : ""}`;
}

export function meanText({ mean, ci }: { mean: number | null; ci: Interval | null }, kind: Kind): string {
  return withInterval(mean, ci, kind === "proportion" ? percentage : decimal);
}

export function differenceText({ estimate, ci }: Pick<Comparison, "estimate" | "ci">, kind: Kind): string {
  return kind === "proportion"
    ? withInterval(estimate, ci, points, " points")
    : withInterval(estimate, ci, decimal);
}

export function effectText({ effectSize }: Comparison): string {
  return effectSize ? `${effectSize.name} ${decimal(effectSize.value)}` : NO_VALUE;
}

export function pText(p: number | null): string {
  if (p === null) return NO_VALUE;
  return p < 0.001 ? "< 0.001" : p.toFixed(3);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

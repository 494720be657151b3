export const NOTHING = "–";

/** A session adopted from an older tool may lack even its counts. */
export function number(value: number | null): string {
  return value?.toLocaleString("en", { maximumFractionDigits: 1 }) ?? NOTHING;
}

export function compact(value: number): string {
  if (value < 1_000_000) return number(value);
  return value.toLocaleString("en", { notation: "compact", maximumFractionDigits: 2 });
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function percent(part: number, whole: number): string {
  if (!whole) return NOTHING;
  return part > 0 && part / whole < 0.01 ? "<1%" : `${Math.round((100 * part) / whole)}%`;
}

export function dollars(value: number): string {
  const maximumFractionDigits = value < 1 ? 4 : 2;
  return value.toLocaleString("en", { style: "currency", currency: "USD", maximumFractionDigits });
}

export function signed(value: number | null): string {
  if (value === null) return NOTHING;
  return value.toLocaleString("en", { signDisplay: "exceptZero", maximumFractionDigits: 2 });
}

/** In UTC, like the date filters. */
export function moment(time: string): string {
  return new Date(time).toISOString().slice(0, 16).replace("T", " ");
}

export function duration(ms: number): string {
  if (ms < 1_000) return `${Math.round(ms)} ms`;
  const seconds = Math.round(ms / 1_000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function spaced(identifier: string): string {
  return identifier.replaceAll("_", " ");
}

export function nameOf({ name }: { name: string | null }): string {
  return name ?? "Unnamed walker";
}

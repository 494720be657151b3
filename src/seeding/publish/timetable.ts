import { UsageError } from "../../config/errors.js";
import { Random } from "../../persona/random.js";
import type { Draft } from "../../store/seeding/tables.js";
import type { Campaign } from "../campaign.js";
import { ActiveHours, DAY_MS, type Window } from "./active-hours.js";

const LONGEST_DAYS = 3_660;
const LATE_MS = 3_600_000;
// After a gap, a day holds at most twice its share, and may always hold this many.
const CATCH_UP = { factor: 2, least: 10 };

type Entry = Pick<Draft, "draft_id" | "state" | "engaged" | "sent_at">;

export interface Timetable<T> {
  /** Every approved draft, earliest first. */
  slots: { draft: T; due: number }[];
  /** What to post now. */
  due: T[];
  /** When the first of the others may go. */
  next: number | null;
  /** How many drafts are more than an hour behind the schedule. */
  late: number;
  /** How many are due and held back, so that a gap does not end in a flood. */
  held: number;
}

/**
 * Spreads the drafts evenly over the schedule's active time. Those already sent have used up the first slots, so
 * nothing is stored and a change to the schedule takes effect at once.
 */
export function timetable<T extends Entry>(
  { seed, schedule }: Pick<Campaign, "seed" | "schedule">,
  drafts: readonly T[],
  now: number,
): Timetable<T> {
  if (schedule.duration > LONGEST_DAYS * DAY_MS)
    throw new UsageError("schedule_too_long", "schedule.duration is over ten years. Shorten it.");
  const hours = new ActiveHours(schedule);
  const sentTimes = drafts
    .filter(({ engaged, state }) => !engaged && ["publishing", "published", "uncertain"].includes(state))
    .map(({ sent_at }) => sent_at?.getTime() ?? now)
    .sort((a, b) => a - b);
  const approved = drafts.filter(({ state }) => state === "approved");
  const waiting = approved
    .filter(({ engaged }) => !engaged)
    .map((draft) => ({ draft, rank: new Random(seed, "order", draft.draft_id).float() }))
    .sort((a, b) => a.rank - b.rank);
  const total = sentTimes.length + waiting.length;
  const start = hours.start ?? sentTimes[0] ?? hours.next(now);
  const windows = hours.within(start, start + schedule.duration);
  const scheduled = waiting.map(({ draft }, index) => {
    const slot = sentTimes.length + index;
    const jitter = slot === 0 ? 0 : new Random(seed, "slot", slot).float() - 0.5;
    return { draft, due: timeAt(windows, (slot + jitter) / total) ?? hours.next(start) };
  });
  const replies = approved.filter(({ engaged }) => engaged).map((draft) => ({ draft, due: hours.next(now) }));
  const slots = [...replies, ...scheduled].sort((a, b) => a.due - b.due);

  const isOpen = hours.next(now) === now;
  const ripe = scheduled.filter(({ due }) => due <= now);
  const late = schedule.duration > 0 ? ripe.filter(({ due }) => now - due > LATE_MS).length : 0;
  const today = sentTimes.filter((time) => now - time < DAY_MS);
  const dailyMost = Math.max(
    CATCH_UP.least,
    Math.ceil((CATCH_UP.factor * total * DAY_MS) / schedule.duration),
  );
  const allowed = late > 0 ? ripe.slice(0, Math.max(0, dailyMost - today.length)) : ripe;
  const held = ripe.length - allowed.length;
  const due = isOpen ? [...replies, ...allowed] : [];
  const first = held > 0 && due.length + today.length >= dailyMost ? (today[0] ?? now) + DAY_MS : null;
  const upcoming = first ?? (isOpen ? scheduled[allowed.length] : slots[0])?.due;
  const next = upcoming === undefined ? null : hours.next(Math.max(now, upcoming));
  return { slots, due: due.map(({ draft }) => draft), next, late, held };
}

/** The moment at which this share of the windows' time has passed. */
function timeAt(windows: readonly Window[], share: number): number | undefined {
  let left = share * windows.reduce((sum, [from, to]) => sum + to - from, 0);
  for (const [from, to] of windows) {
    if (left < to - from) return from + Math.floor(left);
    left -= to - from;
  }
  return undefined;
}

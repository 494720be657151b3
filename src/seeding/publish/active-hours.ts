import type { Campaign } from "../campaign.js";

export const DAY_MS = 86_400_000;
const MINUTE_MS = 60_000;

export type Schedule = Campaign["schedule"];
export type Window = [from: number, to: number];

/** A schedule's clock. Times are in milliseconds since the epoch. */
export class ActiveHours {
  readonly #format: Intl.DateTimeFormat;

  constructor(private readonly schedule: Schedule) {
    this.#format = new Intl.DateTimeFormat("en-US", {
      timeZone: schedule.time_zone,
      timeZoneName: "longOffset",
    });
  }

  get start(): number | null {
    const { start } = this.schedule;
    if (!start) return null;
    return /(Z|[+-]\d\d:\d\d)$/.test(start) ? Date.parse(start) : this.#fromWall(Date.parse(`${start}Z`));
  }

  /** The active parts of a stretch of time, in order. */
  within(from: number, to: number): Window[] {
    const hours = this.schedule.active_hours;
    if (!hours) return [[from, to]];
    const closing = hours.to > hours.from ? hours.to * MINUTE_MS : hours.to * MINUTE_MS + DAY_MS;
    const windows: Window[] = [];
    for (let day = (Math.floor(from / DAY_MS) - 2) * DAY_MS; day <= to + DAY_MS; day += DAY_MS) {
      const [opens, closes] = [this.#fromWall(day + hours.from * MINUTE_MS), this.#fromWall(day + closing)];
      const window: Window = [Math.max(from, opens), Math.min(to, closes)];
      if (window[0] < window[1]) windows.push(window);
    }
    return windows;
  }

  /** `time` itself when it is active, and otherwise the next opening. */
  next(time: number): number {
    return this.within(time, time + 3 * DAY_MS)[0]?.[0] ?? time;
  }

  /** Such as `2027-03-01 09:00 Europe/Berlin`. */
  describe(time: number): string {
    const wall = new Date(time + this.#offsetAt(time)).toISOString().slice(0, 16).replace("T", " ");
    return `${wall} ${this.schedule.time_zone}`;
  }

  #fromWall(wall: number): number {
    return wall - this.#offsetAt(wall - this.#offsetAt(wall));
  }

  #offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(this.#format.format(time)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
  }
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { sizeOf } from "../../src/sandbox/layout.js";
import { campaignSchema } from "../../src/seeding/campaign-schema.js";
import { ReplyTargets } from "../../src/seeding/engage/reply-targets.js";
import { chooseReturns } from "../../src/seeding/engage/returns.js";
import { searchCasts } from "../../src/seeding/publish/search.js";
import { Spread } from "../../src/seeding/publish/spread.js";
import { timetable } from "../../src/seeding/publish/timetable.js";
import { linkTo } from "../../src/sites/void-cast/position.js";

const DAY = 86_400_000;
const campaignOf = (own) => ({ ...campaignSchema.parse({ name: "c", ...own }), seed: "c" });
const approved = (count) =>
  Array.from({ length: count }, (_, draft_id) => ({
    draft_id,
    state: "approved",
    engaged: false,
    sent_at: null,
  }));
const send = (drafts, time) => {
  for (const draft of drafts) Object.assign(draft, { state: "published", sent_at: new Date(time) });
};

test("due times lie within the schedule and its active hours, across a change of the clocks", () => {
  const zones = fc.constantFrom("UTC", "Europe/Berlin", "Asia/Kathmandu", "Pacific/Auckland", "America/Adak");
  const property = fc.property(
    zones,
    fc.nat(23),
    fc.integer({ min: 2, max: 20 }),
    (timeZone, from, length) => {
      const active_hours = `${from}-${(from + length) % 24}`;
      const schedule = { start: "2027-03-24T00:00:00Z", duration: "14d", active_hours, time_zone: timeZone };
      const start = Date.parse("2027-03-24T00:00Z");
      const { slots, due, next } = timetable(campaignOf({ schedule }), approved(40), start - 1);
      const clock = new Intl.DateTimeFormat("en", { timeZone, hour: "numeric", hourCycle: "h23" });
      expect([due, next]).toEqual([[], slots[0].due]);
      for (const slot of slots)
        expect((Number(clock.format(slot.due)) - from + 24) % 24).toBeLessThan(length);
      expect(slots.at(-1).due - start).toBeGreaterThan(12 * DAY);
      expect(slots.at(-1).due - start).toBeLessThan(14 * DAY);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("hourly runs follow the schedule, and catch up on a gap at twice the daily share", () => {
  const campaign = campaignOf({ schedule: { duration: "10d" } });
  const drafts = approved(100);
  const runHourly = (from, to) => {
    for (let now = from; now < to; now += DAY / 24) send(timetable(campaign, drafts, now).due, now);
    return drafts.filter(({ sent_at }) => sent_at).length;
  };
  const early = runHourly(0, 2 * DAY);
  expect(Math.abs(early - 20)).toBeLessThanOrEqual(1);
  const afterGap = timetable(campaign, drafts, 30 * DAY);
  expect(afterGap).toMatchObject({ late: 100 - early, held: 80 - early, next: 31 * DAY });
  expect(runHourly(30 * DAY, 31 * DAY)).toBe(early + 20);
  expect(runHourly(31 * DAY, 36 * DAY)).toBe(100);
});

test("places are repeatable, within the spread, and clear of other messages", () => {
  const text = "A message that takes up two lines of the canvas.";
  const { width, height } = sizeOf(text);
  const layOut = () => {
    const spread = new Spread(campaignOf({ spread: { x: 3000, radius: 3000 } }), [{ x: 3000, y: 0, text }]);
    return Array.from({ length: 150 }, () => spread.place(text));
  };
  const places = [{ x: 3000, y: 0 }, ...layOut()];
  expect(layOut()).toEqual(places.slice(1));
  expect(places.filter(({ x, y }) => x < 0 || x > 5000 || Math.abs(y) > 3000)).toEqual([]);
  const overlaps = (a, b) => a !== b && Math.abs(a.x - b.x) < width && Math.abs(a.y - b.y) < height;
  expect(places.filter((a) => places.some((b) => overlaps(a, b)))).toEqual([]);
});

test("a message counts as absent only from a list that can be trusted", () => {
  const intent = {
    sent_at: new Date(DAY),
    sent_url: linkTo("http://localhost", { x: 5, y: 9 }),
    sent_text: "a b c",
  };
  const cast = { id: "new", text: "a b\nc", x: 5.4, y: 9, createdAt: new Date(DAY + 40) };
  const old = { ...cast, id: "old", text: "earlier" };
  const ledger = [{ site_message_id: "old", posted_at: new Date(0) }];
  const ruling = (casts, entries = ledger) => Object.keys(searchCasts(intent, casts, entries))[0];
  expect(searchCasts(intent, [old, cast], ledger).found.site_message_id).toBe("new");
  expect(ruling([old])).toBe("absent");
  expect(ruling([{ ...cast, id: "old" }])).toBe("absent");
  expect(ruling([old, { ...cast, x: 900 }])).toBe("doubt");
  expect(ruling([old, { ...cast, createdAt: new Date(0) }])).toBe("doubt");
  expect(ruling([], [])).toBe("doubt");
  expect(ruling([{ ...old, id: "other" }])).toBe("doubt");
});

test("visitors are answered first, seeded replies never, and nothing twice", () => {
  const post = { sent_text: "a seeded post", reply_to: null, reply_to_id: null };
  const reply = { sent_text: "a seeded reply", reply_to: "answered", reply_to_id: "answered" };
  const foreign = { ...reply, sent_text: "a foreign reply" };
  const texts = ["a seeded\npost", "a seeded\nreply", "a foreign reply", "answered", "a visitor"];
  const ranked = new ReplyTargets([post, reply], [foreign]).rank(texts.map((text) => ({ id: text, text })));
  expect(ranked.map(({ id }) => id)).toEqual(["a visitor", "a seeded\npost"]);
});

test("members return off cooldown, by their own rates", () => {
  const cast = Array.from({ length: 1000 }, (_, position) => ({
    position,
    last_engaged_at: position < 500 ? new Date(DAY - 1000) : null,
    post_rate: 0.2,
    reply_rate: 0.8,
    explore_rate: 0,
  }));
  const returns = chooseReturns(campaignOf({ engage: { members_per_cycle: 1000 } }), cast, DAY);
  expect(returns.map(({ member }) => member.position >= 500)).toEqual(Array(500).fill(true));
  expect(returns.filter(({ aim }) => aim === "reply").length / 500).toBeCloseTo(0.8, 1);
});

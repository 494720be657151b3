import { z } from "zod";
import { webUrl } from "../config/hosts.js";
import { section } from "../config/read-yaml.js";
import { filledText, numeric, oneOf, positiveNumber, text, wholeNumber, yesNo } from "../config/scalars.js";
import { SITE_NAMES } from "../config/schema.js";
import { singleLine } from "../trace/text.js";

const UNIT_MS: Readonly<Record<string, number>> = { s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
const DURATION = /^(\d+(?:\.\d+)?)\s*(s|sec|second|m|min|minute|h|hour|d|day|w|week)s?$/i;

/** `90s`, `10m`, `6h`, `7d`, `1 week` or `0`, as milliseconds. */
export const duration = text.transform((typed, context) => {
  if (typed === "0") return 0;
  const [, amount, unit = ""] = DURATION.exec(typed) ?? [];
  const unitMs = /ms$/i.test(typed) ? undefined : UNIT_MS[unit.charAt(0).toLowerCase()];
  if (unitMs) return Math.round(Number(amount) * unitMs);
  context.addIssue({ code: "custom", message: "must be a length of time, such as 30m, 6h or 7d" });
  return z.NEVER;
});

/** `08:00-22:00`, as minutes after midnight. It runs past midnight when `to` is the smaller. */
const hours = text.transform((typed, context) => {
  const match = /^(\d\d?)(?::([0-5]\d))?\s*[-–]\s*(\d\d?)(?::([0-5]\d))?$/.exec(typed);
  const minutesAt = (group: number) => Number(match?.[group]) * 60 + Number(match?.[group + 1] ?? 0);
  const [from, to] = [minutesAt(1), minutesAt(3)];
  if (from < 1440 && to <= 1440 && from !== to) return { from, to };
  context.addIssue({ code: "custom", message: "must be two different times of day, such as 08:00-22:00" });
  return z.NEVER;
});

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

/** Without an offset, it is a time in the schedule's zone. */
const moment = text
  .transform((typed) => typed.replace(" ", "T").replace(/^[\d-]+$/, "$&T00:00"))
  .refine(
    (typed) => z.iso.datetime({ local: true, offset: true }).safeParse(typed).success,
    "must be a date or a time, such as 2027-03-01 or 2027-03-01 09:00",
  );

function between(min: number, max: number) {
  const error = `must be a number from ${min} to ${max}`;
  return numeric(z.number({ error }).min(min, { error }).max(max, { error }));
}

const list = z.array(filledText, { error: "must be a list, such as [one, two]" }).default([]);
const weight = between(0, 1_000_000);

const castSchema = section({
  size: wholeNumber(1, 10_000).default(10),
  /** Weights. With none given, everyone is random. */
  random: weight.default(0),
  invented: weight.default(0),
  authored: z
    .record(z.string(), weight, { error: "must hold indented `persona-id: weight` lines" })
    .default({}),
  personas_dir: text.optional(),
});

const briefSchema = section({
  drafts_per_member: wholeNumber(1, 10_000).default(5),
  about: text.default(""),
  topics: list,
  tone: text.default(""),
  languages: list,
  /** In characters, with the disclosure tag counted toward the most. */
  min_length: wholeNumber(1).default(10),
  max_length: wholeNumber(1, 100_000).default(280),
  banned_words: list,
  max_similarity: between(0.1, 1).default(0.6),
});

export const campaignSchema = section({
  name: filledText.refine(
    (name) => name === singleLine(name) && name.length <= 100,
    "must be one short line",
  ),
  site: oneOf(SITE_NAMES).default("void-cast"),
  /** Unset, the campaign runs against the sandbox. */
  url: webUrl.optional(),
  compose: section({ url: webUrl, instruction: filledText }).optional(),
  model: filledText.optional(),
  seed: filledText.optional(),
  cast: castSchema.prefault({}),
  brief: briefSchema.prefault({}),
  review: yesNo.default(true),
  disclosure_tag: text.transform(singleLine).default(""),
  schedule: section({
    start: moment.optional(),
    duration: duration.default(0),
    active_hours: hours.optional(),
    time_zone: text.refine(isTimeZone, "must be a time zone, such as Europe/Berlin").default("UTC"),
  }).prefault({}),
  /** The part of the canvas to fill: a centre, and how far to each side. */
  spread: section({
    x: between(-5000, 5000).default(0),
    y: between(-5000, 5000).default(0),
    radius: between(0, 5000).default(3000),
  }).prefault({}),
  engage: section({
    members_per_cycle: wholeNumber(1, 1000).default(3),
    member_cooldown: duration.prefault("6h"),
    cycle_cooldown: duration.prefault("30m"),
  }).prefault({}),
  /** For the campaign's whole life. */
  budget: section({
    cost_limit: positiveNumber().default(5),
    token_limit: wholeNumber(1).default(10_000_000),
  }).prefault({}),
}).superRefine(({ site, url, compose, brief, disclosure_tag }, context) => {
  const refuse = (path: string, message: string) =>
    context.addIssue({ code: "custom", path: path.split("."), message });
  if (site === "web" && !url) refuse("url", "is missing. The site web needs the page where posts appear");
  if (site === "web" && !compose) refuse("compose", "is missing. The site web needs its url and instruction");
  if (site !== "web" && compose) refuse("compose", "is for the site web. Add `site: web`, or remove it");
  const tagLength = disclosure_tag ? [...disclosure_tag].length + 1 : 0;
  if (brief.min_length + tagLength > brief.max_length)
    refuse("brief.max_length", "leaves no room for min_length and the disclosure tag. Raise it");
});

export type CampaignFile = z.output<typeof campaignSchema>;

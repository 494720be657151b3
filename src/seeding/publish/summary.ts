import type { Draft, DraftState } from "../../store/seeding/tables.js";
import { clip } from "../../trace/text.js";
import type { Campaign } from "../campaign.js";
import { ActiveHours } from "./active-hours.js";
import { timetable } from "./timetable.js";

/** What is left of a campaign's drafts, and what its owner has to look at. */
export function standingOf(campaign: Campaign, drafts: readonly Draft[]) {
  const now = Date.now();
  const { slots, due, next } = timetable(campaign, drafts, now);
  const nextDue = due.length > 0 ? now : next;
  const inState = (...states: DraftState[]) => drafts.filter(({ state }) => states.includes(state));
  return {
    approved: slots.length,
    awaiting_review: inState("draft").length,
    next_due: nextDue === null ? null : new Date(nextDue).toISOString(),
    unsettled: inState("publishing", "uncertain", "failed").map(
      ({ draft_id, state, text, sent_url, error }) => ({
        draft_id,
        state,
        text,
        url: sent_url,
        error,
      }),
    ),
  };
}

export function describeStanding(campaign: Campaign, standing: ReturnType<typeof standingOf>): string[] {
  const { approved, awaiting_review, next_due, unsettled } = standing;
  const next = next_due && new ActiveHours(campaign.schedule).describe(Date.parse(next_due));
  return [
    next
      ? `${approved} approved draft(s) are left. The next is due at ${next}.`
      : "No approved drafts are left.",
    awaiting_review > 0 && `${awaiting_review} draft(s) wait for \`seeding review\`.`,
    ...unsettled.map(({ draft_id, state, text, url, error }) => {
      const why = state === "publishing" ? "The next run checks the site." : error;
      return `Draft ${draft_id} (${state}): "${clip(text, 60)}" ${[why, url].filter(Boolean).join(" ")}`;
    }),
    unsettled.some(({ state }) => state !== "publishing") &&
      "Look at the site. Then run `seeding publish` with --posted ID for what is there, or --retry ID for what is not.",
  ].filter((line) => typeof line === "string");
}

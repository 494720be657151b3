import { Random } from "../../persona/random.js";
import type { Member } from "../../store/seeding/tables.js";
import type { Campaign } from "../campaign.js";

const AIMS = ["post", "reply", "explore"] as const;

export interface Return {
  member: Member;
  aim: (typeof AIMS)[number];
  random: Random;
}

/** Who comes back in this cycle, and what for. Those who have been away longest go first. */
export function chooseReturns(
  { seed, engage, site }: Pick<Campaign, "seed" | "engage" | "site">,
  cast: readonly Member[],
  now: number,
): Return[] {
  const lastVisit = (member: Member) => member.last_engaged_at?.getTime() ?? 0;
  return new Random(seed, "returns")
    .shuffle(
      cast.filter((member) => !member.last_engaged_at || now - lastVisit(member) >= engage.member_cooldown),
    )
    .sort((a, b) => lastVisit(a) - lastVisit(b))
    .slice(0, engage.members_per_cycle)
    .map((member) => {
      const random = new Random(seed, "return", member.position, lastVisit(member));
      const aim = random.weighted(AIMS, (one) => member[`${one}_rate`]);
      // A posting instruction does not say how to answer a particular message.
      return { member, random, aim: aim === "reply" && site === "web" ? "post" : aim };
    });
}

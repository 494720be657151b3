import { randomUUID } from "node:crypto";
import { withModel } from "../../config/model-spec.js";
import type { Config } from "../../config/schema.js";
import { limitsFor, type RunInfo, specFor } from "../../run/plan.js";
import { SANDBOX_URL } from "../../run/sandboxes.js";
import { linkTo, positionIn } from "../../sites/void-cast/position.js";
import type { Draft, Member } from "../../store/seeding/tables.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Campaign } from "../campaign.js";
import { personaOf } from "../cast/member.js";
import { asPosted } from "../gates/gates.js";
import { type Delivery, PUBLISH_ON_CANVAS } from "./canvas-errand.js";
import type { Spread } from "./spread.js";
import { MESSAGE, PUBLISH_ON_WEB, type WebOrder } from "./web-errand.js";

const LOGIN_SUBMITS = 2;
// Canvas units under the place where the message to answer was seen.
const REPLY_DROP = 130;

export interface Outing {
  config: Config;
  campaign: Campaign;
  run: RunInfo;
}

/** A member's walk on the campaign's site. It needs no model unless `own` names one. */
export function memberWalk(
  { config, campaign, run }: Outing,
  member: Member,
  own: Partial<WalkSpec>,
): WalkSpec {
  return specFor(config, {
    run,
    seed: `${run.seed}/${member.position}`,
    persona: personaOf(member),
    site: campaign.site,
    url: campaign.url ?? SANDBOX_URL,
    sandbox: campaign.url ? undefined : { key: run.run_id, seed: randomUUID(), still: false },
    model: withModel(config.llm_config, "offline"),
    labels: { campaign: campaign.name },
    ...own,
  });
}

/** One walk for each member, with all its drafts. */
export function canvasWalks(
  outing: Outing,
  cast: readonly Member[],
  drafts: readonly Draft[],
  spread: Spread,
) {
  const { config, campaign } = outing;
  const deliveryOf = ({ draft_id, text, reply_to, reply_to_id, reply_to_url }: Draft): Delivery => {
    const posted = asPosted(campaign, text);
    const seenAt = reply_to_url && positionIn(reply_to_url);
    return {
      draft_id,
      text,
      posted,
      place: seenAt ? { x: seenAt.x, y: seenAt.y + REPLY_DROP } : spread.place(posted),
      reply_to: reply_to_id ? { id: reply_to_id, text: reply_to ?? "" } : null,
    };
  };
  return cast.flatMap((member) => {
    const data = drafts.filter(({ member_id }) => member_id === member.member_id).map(deliveryOf);
    if (!data[0]) return [];
    const limits = limitsFor(config);
    return memberWalk(outing, member, {
      url: linkTo(campaign.url ?? SANDBOX_URL, data[0].place),
      errand: { kind: PUBLISH_ON_CANVAS, data },
      // The pacer may hold a post for a minute or more.
      limits: { ...limits, actions: data.length + 1, minutes: limits.minutes + 3 * data.length },
    });
  });
}

/** One walk for each draft, since a walk may submit once. */
export function webWalks(outing: Outing, cast: readonly Member[], drafts: readonly Draft[]): WalkSpec[] {
  const { config, campaign } = outing;
  const { url, compose } = campaign;
  return drafts.flatMap(({ draft_id, member_id, text }) => {
    const member = cast.find((one) => one.member_id === member_id);
    if (!member || !url || !compose) return [];
    const data: WebOrder = { draft_id, text, posted: asPosted(campaign, text), listing_url: url };
    const instruction =
      `Post one message. ${compose.instruction}\nWhere the message belongs, type exactly ${MESSAGE} and your ` +
      "text is entered. Submit it once, then say that you are done.";
    const canLogIn = "password" in config.web_config.credentials;
    return memberWalk(outing, member, {
      url: compose.url,
      model: config.llm_config,
      goals: [{ instruction, max_actions: config.walkers_config.action_limit }],
      guards: {
        allowed_origins: [...config.web_config.allowed_origins, new URL(url).origin],
        leave_page: true,
        submits: canLogIn ? 1 + LOGIN_SUBMITS : 1,
        downloads: false,
      },
      errand: { kind: PUBLISH_ON_WEB, data },
    });
  });
}

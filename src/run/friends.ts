import { createHash } from "node:crypto";
import { generateFriend } from "../persona/generate.js";
import type { PersonaConfig } from "../persona/persona-config.js";
import type { InviteOutcome, InviteRequest } from "../sites/site.js";
import type { WalkSpec } from "../trace/walk-spec.js";

/** Handles one walker's invites. `admit` queues a friend's walk, or says there is no room for it. */
export function inviterFor(
  spec: WalkSpec,
  personas: PersonaConfig,
  admit: (friend: WalkSpec) => boolean | Promise<boolean>,
) {
  let delivered = 0;
  return async ({ name, language, message, url }: InviteRequest): Promise<InviteOutcome> => {
    if (delivered >= spec.limits.friends) return { refusal: "You cannot invite anyone else on this visit." };
    const seed = `${spec.seed}/friend-${delivered + 1}`;
    const friend: WalkSpec = {
      ...spec,
      session_id: friendId(spec.session_id, delivered),
      queue: undefined,
      seed,
      url,
      persona: generateFriend(personas, seed, name, language),
      invitation: { from_session_id: spec.session_id, from_name: spec.persona.name, language, message },
      returning: undefined,
      goals: [],
      errand: undefined,
      limits: { ...spec.limits, friends: 0 },
    };
    if (!(await admit(friend))) return { refusal: "There is no room for another visitor." };
    delivered += 1;
    return { friendSessionId: friend.session_id };
  };
}

/** Derived from the inviter's id, so that a retried inviter does not bring its friend twice. */
function friendId(inviterId: string, index: number): string {
  const hex = createHash("sha256").update(`${inviterId}/${index}`).digest("hex");
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

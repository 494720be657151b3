import { z } from "zod";
import { languagesOf } from "../../../persona/persona.js";
import { singleLine } from "../../../trace/text.js";
import { pickFrom, words } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { CanvasVisit } from "../canvas-visit.js";
import { linkTo, positionIn } from "../position.js";

export const inviteFriend = (visit: CanvasVisit) =>
  defineTool({
    name: "invite_friend",
    description: "send a friend a link to this place.",
    schema: z.object({
      friend_name: words("your friend's first name").max(40, "must be a first name only"),
      language: pickFrom(languagesOf(visit.context.spec.persona)),
      text: words("your note, in that language"),
    }),
    async handler({ language, text, ...args }) {
      const { invite, trace, wording } = visit.context;
      const friend_name = singleLine(args.friend_name);
      // The share button copies this same address, but to a clipboard that all walkers share.
      const here = (await visit.canvas.view()).url;
      const url = linkTo(here, positionIn(here) ?? { x: 0, y: 0 });

      const outcome = await invite({ name: friend_name, language, message: text, url });
      const event = { event: "invite", friend_name, language, message: text, url } as const;
      if ("refusal" in outcome) {
        trace.emit({ ...event, friend_session_id: null, refusal: outcome.refusal });
        const learned = { topic: "invites", fact: `An invite was not delivered. ${outcome.refusal}` };
        return { ok: false, text: `${wording.press_share.on_fail} ${outcome.refusal}`, learned };
      }
      trace.emit({ ...event, friend_session_id: outcome.friendSessionId, refusal: null });
      return { ok: true, text: wording.press_share.on_success, said: text };
    },
  });

import { mayWrite } from "../../config/hosts.js";
import { sendFeedback } from "../send-feedback.js";
import type { Site } from "../site.js";
import { CanvasVisit } from "./canvas-visit.js";
import { checkNewMessages } from "./tools/check-new-messages.js";
import { inviteFriend } from "./tools/invite-friend.js";
import { moveAround } from "./tools/move-around.js";
import { openWindow } from "./tools/open-window.js";
import { pressExplore } from "./tools/press-explore.js";
import { respondToMessage } from "./tools/respond-to-message.js";
import { sendMessage } from "./tools/send-message.js";

export const voidCast: Site = {
  description:
    "A dark, endless canvas where short anonymous messages from strangers drift about. There are no accounts.",

  visit(context) {
    const { spec, trace } = context;
    const visit = new CanvasVisit(context);
    const writable = mayWrite(spec.url, spec.writable_hosts);
    const tools = [
      ...(writable ? [sendMessage(visit), respondToMessage(visit)] : []),
      pressExplore(visit),
      moveAround(visit),
      openWindow(visit),
      checkNewMessages(visit),
      sendFeedback(trace),
      ...(spec.invitation ? [] : [inviteFriend(visit)]),
    ];
    return visit.offering(tools, writable ? [] : ["On this visit you can only read. You cannot post."]);
  },
};

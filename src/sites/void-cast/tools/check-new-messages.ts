import { z } from "zod";
import { defineTool } from "../../site.js";
import type { CanvasMessage } from "../canvas.js";
import type { CanvasVisit } from "../canvas-visit.js";
import { describe } from "../sightings.js";

const COUNTED = 200;
const QUOTED = 5;

export const checkNewMessages = (visit: CanvasVisit) =>
  defineTool({
    name: "check_new_messages",
    description: "see whether anyone has posted since you last checked.",
    schema: z.object({}),
    async handler() {
      // An idle page drops its live connection, and catches up on the next input.
      await visit.canvas.page.press("Escape");
      const { url, messages } = await visit.canvas.messages("arrived", COUNTED);
      const arrived = messages.filter(({ id }) => !visit.sightings.isOwn(id));
      if (arrived.length === 0) return { ok: true, text: "Nobody has posted since you last checked." };

      const here = arrived.filter(({ inView }) => inView).slice(0, QUOTED);
      const away = arrived.find(({ inView }) => !inView);
      const lines = [
        `New messages since you last checked: ${arrived.length}.`,
        ...here.map((message) => describe(visit.sightings.note(message, url))),
        ...(away ? [`The nearest one out of sight is further ${directionOf(away)}.`] : []),
      ];
      return { ok: true, text: lines.join("\n") };
    },
  });

function directionOf({ x, y }: CanvasMessage): string {
  if (Math.abs(x) > Math.abs(y)) return x < 0 ? "left" : "right";
  return y < 0 ? "up" : "down";
}

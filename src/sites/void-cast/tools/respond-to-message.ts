import { z } from "zod";
import { clip } from "../../../trace/text.js";
import { words } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { CanvasVisit } from "../canvas-visit.js";

// A message lands in the middle of the view, so the reply sits this many pixels under what it answers.
const REPLY_OFFSET = 90;
const NEAR_ENOUGH = 20;

export const respondToMessage = (visit: CanvasVisit) =>
  defineTool({
    name: "respond_to_message",
    description: "answer a message you have seen. Your reply appears next to it.",
    schema: z.object({ reply_to: words("the label of that message, such as m1"), text: words("your reply") }),
    isAvailable: () => visit.sightings.answerable().length > 0,
    async handler({ reply_to, text }) {
      const seen = visit.sightings.answerable();
      // Small models write "M3", "3", "m3: ..." or the message's own words.
      const ref = `m${/^\W*m?(\d+)\b/i.exec(reply_to)?.[1]}`;
      const target =
        seen.find((sighting) => sighting.text === reply_to) ?? seen.find((sighting) => sighting.ref === ref);
      if (!target) {
        const labels = seen.slice(-8).map((sighting) => sighting.ref);
        return {
          ok: false,
          text: `You have seen no such message by someone else. Use one of: ${labels.join(", ")}.`,
        };
      }
      const place = await visit.canvas.find(target.id);
      if (!place)
        return { ok: false, text: `${target.ref} is no longer on the canvas. Choose another message.` };
      const way = { x: place.x, y: place.y + REPLY_OFFSET };
      if (Math.hypot(way.x, way.y) > NEAR_ENOUGH) await visit.canvas.moveView(way);
      const result = await visit.say(text, target);
      return result.ok
        ? { ...result, text: `${result.text} It answers "${clip(target.text, 80)}".` }
        : result;
    },
  });

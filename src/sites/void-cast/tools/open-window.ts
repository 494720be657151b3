import { z } from "zod";
import { clip, singleLine } from "../../../trace/text.js";
import { pickFrom } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { CanvasVisit } from "../canvas-visit.js";

export const openWindow = (visit: CanvasVisit) =>
  defineTool({
    name: "open_window",
    description: "read what the site says about itself.",
    schema: z.object({ window: pickFrom(["about", "support", "terms"]) }),
    async handler({ window }) {
      const { on_success, on_fail } = visit.context.wording.interact_with_modal;
      const content = await visit.canvas.readWindow(window);
      if (content === null) return { ok: false, text: on_fail };
      const fact = `The ${window} window says: ${clip(singleLine(content), 1200)}`;
      return { ok: true, text: `${on_success} ${fact}`, learned: { topic: window, fact } };
    },
  });

import { z } from "zod";
import { defineTool } from "../../site.js";
import type { CanvasVisit } from "../canvas-visit.js";

export const pressExplore = (visit: CanvasVisit) =>
  defineTool({
    name: "press_explore",
    description: "jump to a random far-away place on the canvas.",
    schema: z.object({}),
    async handler() {
      const { on_success, on_fail } = visit.context.wording.press_explore;
      const ok = await visit.canvas.explore();
      return { ok, text: ok ? on_success : on_fail };
    },
  });

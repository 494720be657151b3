import { z } from "zod";
import { pickFrom } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { CanvasVisit } from "../canvas-visit.js";

// Most of a screen, so that something new comes into view and a little of the old stays.
const WAYS = {
  left: { x: -900, y: 0 },
  right: { x: 900, y: 0 },
  up: { x: 0, y: -480 },
  down: { x: 0, y: 480 },
};

export const moveAround = (visit: CanvasVisit) =>
  defineTool({
    name: "move_around",
    description: "move a little, to see what is nearby.",
    schema: z.object({ direction: pickFrom(["left", "right", "up", "down"]) }),
    async handler({ direction }) {
      const { on_success, on_fail } = visit.context.wording.move_around;
      const ok = await visit.canvas.moveView(WAYS[direction]);
      return { ok, text: ok ? on_success : on_fail };
    },
  });

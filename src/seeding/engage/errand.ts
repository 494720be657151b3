import { z } from "zod";
import type { ErrandBuilder } from "../../run/runtime.js";
import { defineTool, type Visit, type VisitContext } from "../../sites/site.js";
import { CanvasVisit } from "../../sites/void-cast/canvas-visit.js";
import { pressExplore } from "../../sites/void-cast/tools/press-explore.js";
import { scriptedMind } from "../publish/scripted-mind.js";

export const ENGAGE = "engage";
export const SEEK = "seek_message";
const REACH_PIXELS = 15_000;

const readingSchema = z.object({
  actions: z.array(z.string()),
  /** The ids of messages worth going to, best first. */
  wanted: z.array(z.string()),
});
export type Reading = z.output<typeof readingSchema>;

/** A member comes back to read. What it then writes passes the gates first, and is posted as any draft is. */
export const engageErrand: ErrandBuilder = (spec) => {
  const { actions, wanted } = readingSchema.parse(spec.errand?.data);
  return {
    mind: () =>
      scriptedMind(
        "I am back to read what is here.",
        actions.map((action) => ({ action, args: {} })),
      ),
    site: (site) =>
      spec.site === "web" ? site : { ...site, visit: (context) => readingVisit(context, wanted) },
  };
};

function readingVisit(context: VisitContext, wanted: readonly string[]): Visit {
  const visit = new CanvasVisit(context);
  const seek = defineTool({
    name: SEEK,
    description: "go to a message that is worth reading.",
    schema: z.object({}),
    async handler() {
      for (const id of wanted) {
        const place = await visit.canvas.find(id);
        if (!place || Math.hypot(place.x, place.y) > REACH_PIXELS) continue;
        if (!place.inView) await visit.canvas.moveView(place);
        return { ok: true, text: "You find a message." };
      }
      return { ok: true, text: "You stay where you are." };
    },
  });
  return visit.offering([seek, pressExplore(visit)]);
}

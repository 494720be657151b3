import { z } from "zod";
import type { ErrandBuilder } from "../../run/runtime.js";
import { defineTool, type Visit, type VisitContext } from "../../sites/site.js";
import { CanvasVisit } from "../../sites/void-cast/canvas-visit.js";
import { linkTo } from "../../sites/void-cast/position.js";
import type { Database } from "../../store/tables.js";
import { eventsOf } from "../../trace/events.js";
import type { ToolResult } from "../../trace/observation.js";
import { IntentPacer } from "./intent-pacer.js";
import { commitIntent, moveDraft, recordPost } from "./intents.js";
import { scriptedMind } from "./scripted-mind.js";

export const PUBLISH_ON_CANVAS = "publish";
const POST_DRAFT = "post_draft";
// Pixels between a message and the reply under it.
const REPLY_OFFSET = 90;
const NEAR_ENOUGH = 20;
// Messages drift without end, and beyond the range of links the only way to them is to drag.
const REACH_PIXELS = 60_000;

const deliverySchema = z.object({
  draft_id: z.int(),
  text: z.string(),
  posted: z.string(),
  place: z.object({ x: z.number(), y: z.number() }),
  reply_to: z.object({ id: z.string(), text: z.string() }).nullable(),
});
export type Delivery = z.output<typeof deliverySchema>;

class Withdrawn extends Error {}

/** One member posts its drafts on void-cast, each at its place. */
export const canvasErrand: ErrandBuilder = (spec, { store }) => {
  const deliveries = z.array(deliverySchema).parse(spec.errand?.data);
  const actions = deliveries.map(({ draft_id }) => ({ action: POST_DRAFT, args: { draft: `${draft_id}` } }));
  return {
    mind: () => scriptedMind("I am here to post what I wrote.", actions),
    site: (site) => ({ ...site, visit: (context) => postingVisit(store.db, context, deliveries) }),
  };
};

function postingVisit(db: Database, context: VisitContext, deliveries: readonly Delivery[]): Visit {
  const { spec, trace } = context;
  let intend = async () => {};
  const pacer = new IntentPacer(context.pacer, () => intend());
  const visit = new CanvasVisit({ ...context, pacer });

  /** False when the message to answer cannot be reached. */
  async function goTo({ place, reply_to }: Delivery): Promise<boolean> {
    const { canvas } = visit;
    const link = linkTo(spec.url, place);
    if ((await canvas.view()).url !== link && (await canvas.load(link)) !== null)
      throw new Error(`No canvas appeared at ${link}. Check that the site is running.`);
    if (!reply_to) return true;
    const target = await canvas.find(reply_to.id);
    // Each sandbox gives its messages new ids.
    if (!target) return spec.sandbox !== undefined;
    const way = { x: target.x, y: target.y + REPLY_OFFSET };
    const distance = Math.hypot(way.x, way.y);
    if (distance > REACH_PIXELS) return false;
    if (distance > NEAR_ENOUGH) await canvas.moveView(way);
    return true;
  }

  async function fail(delivery: Delivery, text: string): Promise<ToolResult> {
    await moveDraft(db, delivery, ["approved", "failed"], text);
    return { ok: false, text };
  }

  async function deliver(delivery: Delivery): Promise<ToolResult> {
    if (!(await goTo(delivery)))
      return fail(delivery, "The message it answers has gone, or drifted out of reach.");
    const { url } = await visit.canvas.view();
    let isCommitted = false;
    intend = async () => {
      isCommitted = await commitIntent(db, delivery, url, spec.session_id);
      if (!isCommitted) throw new Withdrawn();
    };
    const { posted, reply_to } = delivery;
    try {
      const result = await visit.say(posted, reply_to && { ...reply_to, ref: "", isOwn: false });
      return isCommitted ? result : await fail(delivery, result.text);
    } catch (error) {
      if (error instanceof Withdrawn) return { ok: false, text: "The draft has changed since it was read." };
      throw error;
    } finally {
      // An interrupt may come between the verdict and the end of `say`.
      if (isCommitted) await recordVerdict(delivery);
    }
  }

  /** Any verdict but a yes or a 429 leaves the intent standing, to be checked against the site. */
  async function recordVerdict(delivery: Delivery): Promise<void> {
    const verdict = eventsOf(trace.events, "message").at(-1);
    if (verdict?.status === "sent")
      await recordPost(db, delivery.draft_id, { site_message_id: verdict.site_message_id });
    else if (verdict?.status === "refused")
      await moveDraft(
        db,
        delivery,
        ["publishing", pacer.wasLimited ? "approved" : "publishing"],
        verdict.refusal,
      );
  }

  const postDraft = defineTool({
    name: POST_DRAFT,
    description: "post one of your approved drafts at its place.",
    schema: z.object({ draft: z.string().describe("the draft's number") }),
    async handler({ draft }) {
      const delivery = deliveries.find(({ draft_id }) => `${draft_id}` === draft);
      return delivery ? deliver(delivery) : { ok: false, text: `You have no draft ${draft}.` };
    },
  });
  return visit.offering([postDraft]);
}

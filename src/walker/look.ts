import { observationSchema } from "../trace/observation.js";
import type { WalkContext } from "./context.js";

/** Observes the page, with a screenshot when the trace or a vision model wants one. */
export async function look({ visit, spec, trace }: WalkContext) {
  const observation = observationSchema.parse(trace.clean(await visit.observe()));
  const isWanted = spec.screenshots || spec.model.vision;
  // A missing picture is no reason to end a walk.
  const image = (isWanted && (await visit.screenshot?.().catch(() => null))) || null;
  if (image && spec.screenshots) trace.emit({ event: "screenshot", jpeg_base64: image });
  return { observation, image: spec.model.vision ? image : null };
}

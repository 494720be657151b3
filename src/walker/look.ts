import type { Observation } from "../trace/observation.js";
import type { WalkContext } from "./context.js";

/** Observes the page, with a screenshot for the trace when the run asks for them. */
export async function look({ visit, spec, trace }: WalkContext): Promise<Observation> {
  const observation = await visit.observe();
  // A missing picture is no reason to end a walk.
  const jpeg_base64 = spec.screenshots && (await visit.screenshot?.().catch(() => undefined));
  if (jpeg_base64) trace.emit({ event: "screenshot", jpeg_base64 });
  return observation;
}

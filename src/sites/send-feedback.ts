import { z } from "zod";
import type { Trace } from "../trace/trace.js";
import { words } from "./fields.js";
import { defineTool } from "./site.js";

/** Feedback goes into the trace, not to the site, so it works on any site and where walkers may not write. */
export const sendFeedback = (trace: Trace) =>
  defineTool({
    name: "send_feedback",
    description: "tell the site's makers in private what you like or dislike.",
    schema: z.object({ text: words("your feedback") }),
    async handler({ text }) {
      trace.emit({ event: "feedback", text });
      return { ok: true, text: "Your feedback is noted.", said: text };
    },
  });

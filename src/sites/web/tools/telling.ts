import { z } from "zod";
import { reportComplaint } from "../../../trace/complaint.js";
import { SEVERITIES } from "../../../trace/finding.js";
import { pickFrom, words } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { WebVisit } from "../web-visit.js";

export const reportProblem = (visit: WebVisit) =>
  defineTool({
    name: "report_problem",
    description: "tell the site's makers about something broken or confusing.",
    schema: z.object({
      severity: pickFrom(SEVERITIES),
      quote: words("the exact words on the page that it is about"),
      text: words("what is wrong, in one sentence"),
    }),
    async handler({ severity, quote, text }) {
      const { url, view } = visit.tab;
      reportComplaint(visit.context.trace, {
        severity,
        url,
        element: view.labelOf(quote),
        title: text,
        quote,
        jpeg_base64: await visit.screenshot().catch(() => null),
      });
      return { ok: true, text: "Your report is noted.", said: text };
    },
  });

export const done = defineTool({
  name: "done",
  description: "say that your task is complete.",
  schema: z.object({ text: words("what you achieved or found") }),
  handler: async ({ text }) => ({ ok: true, text: "You are done.", said: text, finishes: "done" }),
});

export const giveUp = defineTool({
  name: "give_up",
  description: "say that your task cannot be done.",
  schema: z.object({ text: words("what stopped you") }),
  handler: async ({ text }) => ({ ok: true, text: "You give up.", said: text, finishes: "gave up" }),
});

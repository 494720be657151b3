import { z } from "zod";
import { words } from "../../fields.js";
import { defineTool } from "../../site.js";
import type { CanvasVisit } from "../canvas-visit.js";

export const sendMessage = (visit: CanvasVisit) =>
  defineTool({
    name: "send_message",
    description: "leave a message of your own on the canvas, for strangers to find.",
    schema: z.object({ text: words("one or two short sentences") }),
    handler: ({ text }) => visit.say(text, null),
  });

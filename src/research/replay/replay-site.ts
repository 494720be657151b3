import { z } from "zod";
import type { Site, Tool } from "../../sites/site.js";
import type { Trace } from "../../trace/trace.js";
import type { Recording } from "./recording.js";
import { nothingRecorded } from "./replay-mind.js";

/** Shows and answers what the stored walk was shown and told. It needs no browser, nor the real site's code. */
export function replaySite(recording: Recording): Site {
  const kit = recording.find("initialize_tools", 0)?.detail.kit;
  return {
    description: recording.spec.site_description,
    visit({ trace }) {
      const resultOf = async (node: string) => {
        const step = recording.find(node, trace.step);
        if (!step) throw nothingRecorded(node, trace.step);
        return { ok: step.ok ?? true, text: step.function_result ?? "" };
      };
      return {
        tools: (kit?.tools ?? []).map(({ name, description, fields }) => ({
          name,
          description,
          schema: z.object(
            Object.fromEntries(
              fields.map((field) => [
                field.name,
                (field.enum ? z.enum(field.enum) : z.string()).describe(field.description),
              ]),
            ),
          ),
          ...recordedBehaviour(recording, name, trace),
        })),
        notes: kit?.notes ?? [],
        open: () => resultOf("open_website"),
        close: () => resultOf("close_website"),
        async observe() {
          const observation = recording.observation(trace.step);
          if (!observation) throw nothingRecorded("observation", trace.step);
          return observation;
        },
      };
    },
  };
}

function recordedBehaviour(
  recording: Recording,
  name: string,
  trace: Trace,
): Pick<Tool, "isAvailable" | "handler"> {
  return {
    isAvailable: () => recording.find("reflect", trace.step)?.detail.offered?.includes(name) ?? true,
    async handler() {
      const outcome = recording.find("execute_tool", trace.step)?.detail.outcome;
      if (!outcome) throw nothingRecorded(`result of ${name}`, trace.step);
      return outcome;
    },
  };
}

import { type EventOf, eventsOf, type TraceEvent } from "../../trace/events.js";
import { itemAt, labelOf, quoted } from "../../trace/item-label.js";
import type { Observation } from "../../trace/observation.js";
import { startOf } from "../../trace/outcome.js";

/** Tools that never touch the site. */
const ASIDES = ["send_feedback", "report_problem", "invite_friend", "done", "give_up"];

/** What a person would do to get where the walker was after `step` actions. */
export function stepsUpTo(events: readonly TraceEvent[], step: number): string[] {
  const steps = [`open ${startOf(events).spec.url}`];
  let view: Observation | undefined;
  for (const event of eventsOf(events, "step")) {
    if (event.step > step) break;
    if (event.node === "execute_tool" && event.tool && !ASIDES.includes(event.tool))
      steps.push(describe(event, view));
    view = event.observation ?? view;
  }
  return steps;
}

function describe({ tool = "", args = {}, ok }: EventOf<"step">, view: Observation | undefined): string {
  const items = view?.items ?? [];
  const parts = Object.entries(args).map(([name, value]) => {
    const item = name === "ref" ? itemAt(value, items) : items.find(({ ref }) => ref === value);
    return item ? labelOf(item, items) : `${name} ${quoted(String(value))}`;
  });
  return `${tool.replaceAll("_", " ")} ${parts.join(", ")}`.trim() + (ok ? "" : " (failed)");
}

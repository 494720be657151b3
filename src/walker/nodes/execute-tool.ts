import type { Choice } from "../../mind/choice.js";
import { remember } from "../../mind/memory.js";
import type { Visit } from "../../sites/site.js";
import { type ToolResult, toolResultSchema } from "../../trace/observation.js";
import { look } from "../look.js";
import type { WalkerNode } from "../recorded.js";

/** Acts, then looks again, so that `reflect` always sees the page as the action left it. */
export const executeTool: WalkerNode = async (
  { choice, memory, actionCount, goal, observation: before },
  walk,
  record,
) => {
  if (!choice) throw new Error("execute_tool ran before an action was selected.");
  record.tool = choice.action;
  record.args = choice.args;
  record.goal = goal?.index;
  record.reason = choice.reason;

  const outcome = toolResultSchema.parse(walk.trace.clean(await use(walk.visit, choice)));
  record.outcome = outcome;
  record.ok = outcome.ok;
  record.result = outcome.text;
  const { observation, image } = await look(walk);
  record.observation = observation;

  return {
    observation,
    image,
    finished: outcome.finishes ?? null,
    lastResult: outcome.text,
    memory: remember(memory, choice, outcome, observation.text !== before?.text),
    actionCount: actionCount + 1,
  };
};

async function use(visit: Visit, { action, args }: Choice): Promise<ToolResult> {
  const tool = visit.tools.find(({ name }) => name === action);
  if (!tool) return { ok: false, text: `There is no action ${action} here. Choose one from the list.` };
  const parsed = tool.schema.safeParse(args);
  if (parsed.success) return tool.handler(parsed.data);
  const problems = parsed.error.issues.map(({ path, message }) => `${path.join(".")} ${message}`);
  return { ok: false, text: `${action} was not done: ${problems.join("; ")}.` };
}

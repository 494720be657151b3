import { END, type Runtime, START, StateGraph } from "@langchain/langgraph";
import { z } from "zod";
import type { NodeName } from "../trace/events.js";
import type { WalkContext } from "./context.js";
import { checkConditions } from "./nodes/check-conditions.js";
import { closeWebsite } from "./nodes/close-website.js";
import { decideOpenWebsite } from "./nodes/decide-open-website.js";
import { executeTool } from "./nodes/execute-tool.js";
import { initializeTools } from "./nodes/initialize-tools.js";
import { observeWebsite } from "./nodes/observe-website.js";
import { openWebsite } from "./nodes/open-website.js";
import { reflect } from "./nodes/reflect.js";
import { selectAction } from "./nodes/select-action.js";
import { summarize } from "./nodes/summarize.js";
import { runRecorded, type WalkerNode } from "./recorded.js";
import { type WalkerState, walkerStateSchema } from "./state.js";

const contextSchema = z.object({ walk: z.custom<WalkContext>() });

function node<Name extends NodeName>(name: Name, work: WalkerNode) {
  const run = (state: WalkerState, { context }: Runtime<z.output<typeof contextSchema>>) =>
    runRecorded(name, work, state, contextSchema.parse(context).walk);
  return [name, run] as const;
}

/** A router to `next`, or to `onExit` once the walk has a reason to end. */
function unlessExiting<Next extends NodeName, OnExit extends NodeName>(next: Next, onExit: OnExit) {
  const route = (state: WalkerState) => (state.exit ? onExit : next);
  const targets: (Next | OnExit)[] = [next, onExit];
  return [route, targets] as const;
}

export const walkerGraph = new StateGraph(walkerStateSchema, contextSchema)
  .addNode(...node("decide_open_website", decideOpenWebsite))
  .addNode(...node("initialize_tools", initializeTools))
  .addNode(...node("open_website", openWebsite))
  .addNode(...node("observe_website", observeWebsite))
  .addNode(...node("reflect", reflect))
  .addNode(...node("select_action", selectAction))
  .addNode(...node("execute_tool", executeTool))
  .addNode(...node("check_conditions", checkConditions))
  .addNode(...node("close_website", closeWebsite))
  .addNode(...node("summarize", summarize))
  .addEdge(START, "decide_open_website")
  .addConditionalEdges("decide_open_website", ...unlessExiting("initialize_tools", "summarize"))
  .addEdge("initialize_tools", "open_website")
  .addConditionalEdges("open_website", ...unlessExiting("observe_website", "close_website"))
  .addConditionalEdges("observe_website", ...unlessExiting("reflect", "close_website"))
  .addConditionalEdges("reflect", ...unlessExiting("select_action", "close_website"))
  .addConditionalEdges("select_action", ...unlessExiting("execute_tool", "close_website"))
  .addEdge("execute_tool", "check_conditions")
  .addConditionalEdges("check_conditions", ...unlessExiting("reflect", "close_website"))
  .addEdge("close_website", "summarize")
  .addEdge("summarize", END)
  .compile();

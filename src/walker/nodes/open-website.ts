import { toolResultSchema } from "../../trace/observation.js";
import type { WalkerNode } from "../recorded.js";

export const openWebsite: WalkerNode = async (_state, { visit, trace }, record) => {
  const { ok, text } = toolResultSchema.parse(trace.clean(await visit.open()));
  record.ok = ok;
  record.result = text;
  return { lastResult: text, exit: ok ? null : { reason: "error", error: text } };
};

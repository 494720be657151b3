import { fieldsOf } from "../../mind/choice.js";
import type { WalkerNode } from "../recorded.js";

export const initializeTools: WalkerNode = (_state, { visit }, record) => {
  record.result = [`Tools: ${visit.tools.map(({ name }) => name).join(", ")}.`, ...visit.notes].join(" ");
  const tools = visit.tools.map((tool) => ({
    name: tool.name,
    description: tool.description,
    fields: fieldsOf(tool),
  }));
  record.kit = { notes: [...visit.notes], tools };
  return {};
};

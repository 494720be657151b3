import type { WalkerNode } from "../recorded.js";

export const initializeTools: WalkerNode = (_state, { visit }, record) => {
  record.result = [`Tools: ${visit.tools.map(({ name }) => name).join(", ")}.`, ...visit.notes].join(" ");
  return {};
};

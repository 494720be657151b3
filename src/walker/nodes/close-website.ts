import type { WalkerNode } from "../recorded.js";

export const closeWebsite: WalkerNode = async (_state, { visit }, record) => {
  const { ok, text } = await visit.close();
  record.ok = ok;
  record.result = text;
  return {};
};

import type { WalkerNode } from "../recorded.js";

export const openWebsite: WalkerNode = async (_state, { visit }, record) => {
  const { ok, text } = await visit.open();
  record.ok = ok;
  record.result = text;
  return { lastResult: text, exit: ok ? null : { reason: "error", error: text } };
};

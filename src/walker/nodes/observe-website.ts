import type { WalkerNode } from "../recorded.js";

export const observeWebsite: WalkerNode = async (_state, { visit }, record) => {
  const observation = await visit.observe();
  record.observation = observation;
  record.result = observation.text;
  return { observation };
};

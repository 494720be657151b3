import { look } from "../look.js";
import type { WalkerNode } from "../recorded.js";

export const observeWebsite: WalkerNode = async (_state, walk, record) => {
  const { observation, image } = await look(walk);
  record.observation = observation;
  record.result = observation.text;
  return { observation, image };
};

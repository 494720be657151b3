import { isWhole, runProduct } from "../contenders.js";
import { ratioRow } from "../table.js";

// A prompt depends on the action before it and on what is in view, so a whole round of actions is averaged.
const ROUND = 10;

export async function promptGrowth(size) {
  const load = { walkers: 1, actions: size(200, 20) };
  const calls = [];
  const onEvent = (event) => /reflect|select/.test(event.purpose ?? "") && calls.push(event);
  const run = await runProduct({ ...load, modelMs: 0, onEvent });
  // A call carries the number of actions before it.
  const tokensUpTo = (last) =>
    calls
      .filter(({ step }) => step >= last - ROUND && step < last)
      .reduce((sum, { input_tokens }) => sum + input_tokens, 0) / ROUND;
  return [
    ratioRow({
      measure: `Prompt tokens a step, steps ${load.actions - ROUND + 1} to ${load.actions}`,
      unit: "tokens",
      limit: "1.2",
      isValid: isWhole(run, load),
      figures: [tokensUpTo(load.actions), tokensUpTo(20)],
      against: "steps 11 to 20",
    }),
  ];
}

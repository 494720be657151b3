import { isWhole, runProduct } from "../contenders.js";
import { ratioRow } from "../table.js";
import { ACTIONS, idealSeconds } from "../workload.js";

export async function wallTime(size) {
  const load = { walkers: size(25, 2), actions: size(ACTIONS, 2) };
  const run = await runProduct(load);
  return [
    ratioRow({
      measure: `Wall time, ${load.walkers} walkers of ${load.actions} actions`,
      unit: "s",
      limit: "1.25",
      isValid: isWhole(run, load),
      figures: [run.wallSeconds, idealSeconds(load.actions)],
      against: "model and site alone",
    }),
  ];
}

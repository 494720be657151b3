import { isWhole, runProduct } from "../contenders.js";
import { amount } from "../table.js";

const LIMIT_MB = 8_000;

export async function crowd(size) {
  const load = { walkers: size(100, 3), actions: size(5, 2) };
  const run = await runProduct({ ...load, gathered: load.walkers });
  const { completed, mostAtOnce, peak, wallSeconds } = run;
  return [
    {
      measure: `${load.walkers} walkers at once, ${load.actions} actions each`,
      ours: `${completed} complete in ${amount(wallSeconds, "s")}, ${mostAtOnce} on the page together, ${amount(peak.total, "MB")}`,
      target: `all complete, under ${amount(LIMIT_MB, "MB")}`,
      isMet: isWhole(run, load) && mostAtOnce === load.walkers && peak.total < LIMIT_MB,
    },
  ];
}

import { isWhole, runBaseline, runProduct } from "../contenders.js";
import { ratioRow } from "../table.js";
import { ACTIONS } from "../workload.js";

export async function tenWalkers(size) {
  const load = { walkers: size(10, 2), actions: size(ACTIONS, 5) };
  const runs = [await runProduct(load), await runBaseline(load)];
  const isValid = runs.every((run) => isWhole(run, load));
  const row = (measure, unit, limit, figureOf) =>
    ratioRow({ measure, unit, limit, isValid, figures: runs.map(figureOf), against: "baseline" });
  return [
    row(`Peak memory (PSS), ${load.walkers} walkers`, "MB", "1/3", (run) => run.peak.total),
    row(`Time until all ${load.walkers} have seen the page`, "s", "1/4", (run) => run.readySeconds),
    row(`CPU per action, ${load.walkers} walkers`, "s", "1/5", (run) => run.cpu.total / run.actions),
  ];
}

import { isWhole, runProduct } from "../contenders.js";
import { median, ratioRow } from "../table.js";

/** No walk posts, since a canvas that grows would take more memory by right. */
const script = () => ({ action: "move_around", direction: "right" });

export async function endurance(size) {
  const load = { walkers: size(500, 10), actions: 1 };
  const run = await runProduct({ ...load, parallel: false, modelMs: 0, script, walksPerReading: size(5, 1) });
  const fifth = load.walkers / 5;
  const during = (from) =>
    median(
      run.memory.filter(({ closed }) => closed >= from && closed < from + fifth).map(({ total }) => total),
    );
  return [
    ratioRow({
      measure: `Memory in the last ${fifth} of ${load.walkers} walks in a row`,
      unit: "MB",
      limit: "1.1",
      isValid: isWhole(run, load),
      figures: [during(4 * fifth), during(fifth)],
      against: `walks ${fifth + 1} to ${2 * fifth}`,
    }),
  ];
}

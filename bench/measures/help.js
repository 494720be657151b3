import { execFileSync } from "node:child_process";
import { CLI } from "../contenders.js";
import { median, ratioRow } from "../table.js";

function timed(...args) {
  const startedAt = performance.now();
  execFileSync(process.execPath, args);
  return performance.now() - startedAt;
}

export function help(size) {
  const pairs = Array.from({ length: size(21, 3) }, () => [timed(CLI, "--help"), timed("-e", "")]);
  const figures = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [ratioRow({ measure: "`--help`", unit: "ms", limit: "3", figures, against: "bare `node`" })];
}

// Runs the benchmark and prints a Markdown table. Progress goes to stderr. docs/performance.md has the method.
// Usage: node bench/run.js [--smoke] [MEASURE,...]. --smoke tries the measures at a size too small to mean anything.

import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import which from "which";
import { crowd } from "./measures/crowd.js";
import { endurance } from "./measures/endurance.js";
import { help } from "./measures/help.js";
import { promptGrowth } from "./measures/prompt-growth.js";
import { snapshots } from "./measures/snapshots.js";
import { tenWalkers } from "./measures/ten-walkers.js";
import { wallTime } from "./measures/wall-time.js";
import { markdown } from "./table.js";

const MEASURES = { ten: tenWalkers, wall: wallTime, crowd, endurance, prompt: promptGrowth, help, snapshots };
// Endurance alone takes about as long as the rest together.
const USUAL = Object.keys(MEASURES).filter((name) => name !== "endurance");

function refuse(problem) {
  console.error(problem);
  process.exit(2);
}

const words = process.argv.slice(2).flatMap((argument) => argument.split(/[,\s]+/).filter(Boolean));
const isSmoke = words.includes("--smoke");
const names = words
  .filter((word) => word !== "--smoke")
  .flatMap((word) => (word === "all" ? Object.keys(MEASURES) : word));
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown)
  refuse(`There is no measure "${unknown}". Choose from: all, ${Object.keys(MEASURES).join(", ")}.`);
if (process.platform !== "linux" || !which.sync("chromium", { nothrow: true }))
  refuse("The benchmark needs Linux, with chromium, chromium-headless-shell and chromedriver on PATH.");

const browser = /Chromium \d+/.exec(execFileSync("chromium", ["--version"], { stdio: "pipe" }))?.[0];
const machine =
  `${availableParallelism()} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 1e9)} GB, ` +
  `Node ${process.versions.node}, ${browser}, load ${loadavg()[0].toFixed(1)} at the start`;

const rows = [];
for (const name of names.length > 0 ? names : USUAL) {
  console.error(`${name}:`);
  const startedAt = performance.now();
  try {
    const own = await MEASURES[name]((full, smoke) => (isSmoke ? smoke : full));
    for (const line of markdown(own).split("\n").slice(2)) console.error(`  ${line}`);
    rows.push(...own);
  } catch (error) {
    console.error(error);
    rows.push({ measure: name, ours: "did not run", isMet: false });
    process.exitCode = 1;
  }
  console.error(`  took ${Math.round((performance.now() - startedAt) / 1000)} s`);
}
console.log(`${isSmoke ? "Smoke run" : "Measured"} on ${machine}.\n\n${markdown(rows)}`);

// Runs the product or the baseline as a process of its own, and measures it from outside.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { ProcessTree } from "./process-tree.js";

const CPU_READING_MS = 250;
const MEMORY_READING_MS = 5_000;

/** Both print the product's ndjson events. `walksPerReading` reads memory at a point in the walk instead of by the clock. */
export async function watch(args, { folder, env, walkers, onEvent, walksPerReading }) {
  const startedAt = performance.now();
  const seconds = () => (performance.now() - startedAt) / 1000;
  const child = spawn(process.execPath, args, { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  const tree = new ProcessTree(child.pid, folder);
  const run = { seen: 0, closed: 0, mostAtOnce: 0, actions: 0, completed: 0, problems: [], memory: [] };
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });

  const readings = [];
  const readMemory = () => {
    if (run.seen === 0) return;
    const { closed } = run;
    readings.push(tree.megabytes().then((reading) => run.memory.push({ ...reading, closed })));
  };
  const timers = [
    setInterval(() => tree.update(), CPU_READING_MS),
    !walksPerReading && setInterval(readMemory, MEMORY_READING_MS),
  ];

  createInterface(child.stdout).on("line", (line) => {
    const event = JSON.parse(line);
    onEvent?.(event);
    if (event.event === "step" && !event.ok)
      run.problems.push(`${event.tool ?? event.node}: ${event.result}`);
    if (event.event === "walk_end" && event.exit_reason === "action limit") run.completed += 1;
    if (event.node === "execute_tool" && event.ok) run.actions += 1;
    if (event.node === "close_website") run.closed += 1;
    if (event.node !== "observe_website") return;
    run.seen += 1;
    run.mostAtOnce = Math.max(run.mostAtOnce, run.seen - run.closed);
    if (run.seen === walkers) run.readySeconds = seconds();
    if (run.seen % (walksPerReading ?? walkers) === 0) readMemory();
  });

  const [code] = await once(child, "close");
  const wallSeconds = seconds();
  for (const timer of timers) clearInterval(timer);
  await Promise.all(readings);
  if (run.seen === 0) throw new Error(`No walker saw the page (exit ${code}). ${run.problems[0] ?? stderr}`);
  if (code !== 0) run.problems.push(`exit code ${code}: ${stderr.trim().split("\n").at(-1)}`);
  const peak = run.memory.reduce((most, reading) => (reading.total > most.total ? reading : most), {
    total: 0,
    parts: {},
  });
  return { ...run, wallSeconds, cpu: tree.cpuSeconds(), peak };
}

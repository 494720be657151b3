// CPU time and memory of a process and all it starts, from Linux's /proc.

import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";

const TICKS_PER_SECOND = 100;

function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch {
    return "";
  }
}

function statOf(pid) {
  const stat = read(pid, "stat");
  if (!stat) return null;
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { parent: fields[1], seconds: (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND };
}

function partOf(command) {
  if (/^\S*postgres/.test(command)) return "Postgres";
  if (/^\S*chromedriver/.test(command)) return "driver";
  if (command.includes("--type=renderer")) return "renderers";
  if (command.includes("--type=gpu-process")) return "compositor";
  return /^\S*chrom/.test(command) ? "browser" : "Node";
}

function byPart(entries) {
  const parts = {};
  for (const [part, amount] of entries) parts[part] = (parts[part] ?? 0) + amount;
  return { total: entries.reduce((sum, [, amount]) => sum + amount, 0), parts };
}

export class ProcessTree {
  #members = new Map();
  #strangers = new Set();
  #ended = [];

  /** A process that has cut loose from its parent, as a crash handler does, is known by naming `folder`. */
  constructor(rootPid, folder) {
    this.folder = folder;
    this.#members.set(String(rootPid), ["Node", 0]);
  }

  /** Call often: a process that ends keeps the CPU time of its last reading. */
  update() {
    const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
    const alive = new Set(pids);
    for (const pid of this.#strangers) if (!alive.has(pid)) this.#strangers.delete(pid);
    for (const [pid, reading] of this.#members) {
      if (alive.has(pid)) continue;
      this.#ended.push(reading);
      this.#members.delete(pid);
    }
    for (const pid of pids) {
      const stat = !this.#strangers.has(pid) && statOf(pid);
      if (!stat) continue;
      const command = read(pid, "cmdline");
      const known = this.#members.get(pid);
      if (known || this.#members.has(stat.parent) || command.includes(this.folder))
        this.#members.set(pid, [command || !known ? partOf(command) : known[0], stat.seconds]);
      else this.#strangers.add(pid);
    }
  }

  cpuSeconds() {
    return byPart([...this.#ended, ...this.#members.values()]);
  }

  /** Proportional set size: a page that processes share is divided among them. */
  async megabytes() {
    this.update();
    const entries = [];
    for (const [pid, [part]] of [...this.#members]) {
      const rollup = await readFile(`/proc/${pid}/smaps_rollup`, "latin1").catch(() => "");
      entries.push([part, (Number(/^Pss:\s+(\d+)/m.exec(rollup)?.[1] ?? 0) * 1024) / 1e6]);
    }
    return byPart(entries);
  }
}

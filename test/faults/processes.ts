import { readdirSync, readFileSync } from "node:fs";

/** Every live process, from /proc. A zombie has ended. */
export function liveProcesses() {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const stat = readFileSync(`/proc/${name}/stat`, "utf8");
        const [state, parent, ...rest] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
        const command = readFileSync(`/proc/${name}/cmdline`, "utf8").replaceAll("\0", " ");
        // With its start time, an id cannot be mistaken for a later process's.
        const identity = `${name}@${rest[17]}`;
        return state === "Z" ? [] : [{ pid: Number(name), parent: Number(parent), state, command, identity }];
      } catch {
        return [];
      }
    });
}

export function descendantsOf(pid, all = liveProcesses()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

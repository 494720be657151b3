import { existsSync, readFileSync } from "node:fs";
import { codeOf } from "../config/errors.js";

/** Null when no such process runs. On Linux it also tells a process from a later one with the same id. */
export function processIdentity(pid: number): string | null {
  try {
    if (!existsSync("/proc/self/stat")) return process.kill(pid, 0) && "running";
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const [state, startTime] = [fields[0], fields[19]];
    return state === "Z" ? null : (startTime ?? null);
  } catch (error) {
    return codeOf(error) === "EPERM" ? "running" : null;
  }
}

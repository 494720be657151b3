import { spawn } from "node:child_process";
import { once } from "node:events";

// `read` returns when the pipe closes, which the kernel does even after `kill -9`.
const REAPER = `
read -r _
kill -KILL "-$1"
for attempt in 1 2 3 4 5; do rm -rf "$2" && break; sleep 1; done
`;

/**
 * Ties a process group and a folder to this process: both go when it ends, however it ends.
 * Returns a function that removes them now.
 */
export function tether(groupId: number, folder: string): () => Promise<void> {
  const reaper = spawn("/bin/sh", ["-c", REAPER, "voidwalk-reaper", String(groupId), folder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const exited = once(reaper, "exit");
  return async () => {
    reaper.stdin.destroy();
    await exited;
  };
}

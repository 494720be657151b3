// Usage, in an empty folder: node use-installed.js COMMAND WALKERS
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { userInfo } from "node:os";
import { createInterface } from "node:readline";

const [command, walkers] = process.argv.slice(2);
// No key, database or configuration of the caller's comes along.
const { PATH, VOIDWALK_BROWSER, VOIDWALK_DRIVER } = process.env;
const env = { PATH, VOIDWALK_BROWSER, VOIDWALK_DRIVER, HOME: process.cwd() };
const options = { env, stdio: ["ignore", "pipe", "inherit"], timeout: 240_000 };

const flags = ["-n", walkers, "--parallel", "--max-actions", "2", "--seed", "1", "--reporter", "json"];
const { sessions } = JSON.parse(execFileSync(command, ["run", ...flags], { ...options, stdio: "pipe" }));
assert.equal(sessions.filter(({ is_friend, stored }) => stored && !is_friend).length, Number(walkers));
assert(
  sessions.some(({ total_actions }) => total_actions > 0),
  "No walker acted.",
);

const dashboard = spawn(command, ["dashboard", "--port", "0"], options);
const exited = once(dashboard, "exit");
try {
  const { value: url } = await createInterface(dashboard.stdout)[Symbol.asyncIterator]().next();
  assert(url, "The dashboard did not start.");
  const get = async (path) => {
    const response = await fetch(new URL(path, url));
    assert.equal(response.status, 200, path);
    return response.text();
  };
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await get("/"));
  assert.doesNotMatch(await get(script), /^<!doctype/i);
  assert((await get("/api/sessions")).includes(sessions[0].session_id), "The dashboard lacks the walk.");
} finally {
  dashboard.kill();
  await exited;
}
console.log(`As ${userInfo().username}: ${sessions.length} walk(s) stored, and shown by the dashboard.`);

import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { eventually, workspace } from "../support/workspace.js";
import { expectNothingLeftRunning, expectNothingLost, gatedModel, startRun } from "./runs.js";

/** A run whose first walker has posted one message and now waits for its model. A second waits for its turn. */
async function pausedRun() {
  const model = await gatedModel([{ action: "send_message", text: "before the end" }], 1);
  const space = await workspace({ config: { llm_config: model.llmConfig } });
  const run = startRun(space, ["-n", "2"]);
  await model.holds(1);
  expect(run.processes().some(({ command }) => command.includes("--type=renderer"))).toBe(true);
  return run;
}

const toGroup = ({ child }, signal) => process.kill(-child.pid, signal);

test.each([
  ["Ctrl-C", (run) => toGroup(run, "SIGINT")],
  ["SIGTERM", (run) => run.child.kill("SIGTERM")],
])("nothing is written during a walk, and %s stores it", async (_name, interrupt) => {
  const run = await pausedRun();
  expect(await run.space.sql("select from runs union all select from sessions")).toEqual([]);
  interrupt(run);
  expect((await run.done).code).toBe(130);
  await expectNothingLost(run, [{ exit_reason: "interrupted", error: null, messages_sent: 1 }]);
  // The signal did not reach the browser before the walker had closed its page.
  expect(run.events().find(({ node }) => node === "close_website")).toMatchObject({ ok: true });
});

test("a second Ctrl-C does not wait for a stalled database, and the next command stores the walk", async () => {
  const run = await pausedRun();
  const blocker = await run.space.store.connect();
  await blocker.query("begin; lock table runs");
  toGroup(run, "SIGINT");
  await eventually(() => run.events().some(({ event }) => event === "walk_end"));
  // Two signals close together count as one.
  await sleep(300);
  toGroup(run, "SIGINT");
  const { code, stderr } = await run.done;
  expect([code, stderr]).toEqual([130, expect.not.stringContaining("did not answer")]);
  await blocker.query("rollback").finally(() => blocker.release());
  expect((await run.space.cli(["db", "setup"])).stderr).toContain("Stored 1 walk");
  await expectNothingLost(run, [{ exit_reason: "interrupted", messages_sent: 1 }]);
});

test("after kill -9 nothing is left running, and the next command stores the walk once", async () => {
  const run = await pausedRun();
  const { cli, sql } = run.space;
  run.child.kill("SIGKILL");
  await run.done;
  await expectNothingLeftRunning(run);
  await Promise.all([cli(["db", "setup"]), cli(["db", "setup"])]);
  await expectNothingLost(run, [{ exit_reason: "crashed" }]);
  expect(await sql("select message from messages where is_sent")).toEqual([{ message: "before the end" }]);
});

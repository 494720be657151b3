import { readdirSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { expect, inject, test } from "vitest";
import { walkerReply } from "../support/stand-in/index.js";
import { standInFor } from "../support/walks.js";
import { eventually, processesMentioning, workspace } from "../support/workspace.js";

/** A run whose walker has posted one message and now waits for its model, until `resume`. */
async function pausedRun() {
  const script = walkerReply([{ action: "send_message", text: "before the end" }]);
  let resume;
  const resumed = new Promise((resolve) => {
    resume = resolve;
  });
  const model = await standInFor("ollama", {
    reply: async (request) => {
      if (request.prompt.includes("before the end")) await resumed;
      return script(request);
    },
  });
  const space = await workspace({ config: { llm_config: model.llmConfig } });
  const run = space.start(["run", "--reporter", "json"]);
  await eventually(() => model.requests.length === 4);
  return { ...space, ...run, resume };
}

test.each(["SIGINT", "SIGTERM"])("nothing is written during a walk, and %s stores it", async (signal) => {
  const { child, done, sql, folder } = await pausedRun();
  expect(await sql("select from runs union all select from sessions")).toEqual([]);
  child.kill(signal);
  expect((await done).code).toBe(130);
  expect(await sql("select exit_reason, messages_sent from sessions")).toEqual([
    { exit_reason: "interrupted", messages_sent: 1 },
  ]);
  expect(processesMentioning(folder)).toEqual([]);
});

test("after kill -9 nothing is left running, and the next command stores the walk once", async () => {
  const { child, done, sql, cli, folder } = await pausedRun();
  child.kill("SIGKILL");
  await done;
  await eventually(() => processesMentioning(folder).length === 0);
  expect(readdirSync(folder).sort()).toEqual(["config.yaml", "data"]);
  await Promise.all([cli(["db", "setup"]), cli(["db", "setup"])]);
  expect(await sql("select exit_reason from sessions")).toEqual([{ exit_reason: "crashed" }]);
  expect(await sql("select message from messages where is_sent")).toEqual([{ message: "before the end" }]);
});

test("with the database gone at exit, the run says so and the next command stores the walk", async () => {
  const { resume, done, sql, cli, env, home } = await pausedRun();
  const name = new URL(env.DATABASE_URL).pathname.slice(1);
  const admin = new pg.Client(inject("postgres"));
  await admin.connect();
  await admin.query(`alter database ${name} allow_connections false`);
  await admin.query("select pg_terminate_backend(pid) from pg_stat_activity where datname = $1", [name]);
  resume();
  const run = await done;
  expect([run.code, run.stderr]).toEqual([3, expect.stringContaining("safe in its journal")]);
  expect(run.json().sessions).toMatchObject([{ stored: false }]);
  await admin.query(`alter database ${name} allow_connections true`).finally(() => admin.end());
  expect((await cli(["db", "setup"])).stderr).toContain("Stored 1 walk");
  expect(await sql("select exit_reason from sessions")).toEqual([{ exit_reason: "decide to close" }]);
  expect(readdirSync(join(home, "journal"))).toEqual([]);
});

test("one walker's failure spares the others, shows in the exit code, and is not covered up by offline", async () => {
  const script = walkerReply();
  let victim;
  const reply = (request) => {
    victim ??= request.system;
    return request.system === victim ? { $status: 400 } : script(request);
  };
  const model = await standInFor("ollama", { reply });
  const { cli, sql } = await workspace({ config: { llm_config: model.llmConfig } });
  expect((await cli(["run", "-n", "3", "--parallel"])).code).toBe(3);
  expect(await sql("select exit_reason, summary is null as silent, model from sessions order by 1")).toEqual([
    { exit_reason: "decide to close", silent: false, model: model.label },
    { exit_reason: "decide to close", silent: false, model: model.label },
    { exit_reason: "error", silent: true, model: model.label },
  ]);
});

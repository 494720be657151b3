import { join } from "node:path";
import pg from "pg";
import { expect, inject, test } from "vitest";
import { runWalks } from "../../src/run/scheduler.js";
import { Cluster } from "../../src/store/embedded/cluster.js";
import { aSpec } from "../support/walks.js";
import { eventually, workspace } from "../support/workspace.js";
import { errorSaying, expectNothingLost, finished, gatedModel, startRun, startRuntime } from "./runs.js";

test("with the database gone at exit, the summary survives, and the next command stores the walk", async () => {
  const model = await gatedModel([]);
  const space = await workspace({ config: { llm_config: model.llmConfig } });
  // The second visit cannot begin, since it must read what the first one remembers.
  const run = startRun(space, ["-n", "2", "--returning", "Mara"]);
  await model.holds(1);
  run.processes();
  const name = new URL(space.env.DATABASE_URL).pathname.slice(1);
  const admin = new pg.Client(inject("postgres"));
  await admin.connect();
  await admin.query(`alter database ${name} allow_connections false`);
  await admin.query("select pg_terminate_backend(pid) from pg_stat_activity where datname = $1", [name]);
  model.release();
  const { code, stderr } = await run.done;
  await admin.query(`alter database ${name} allow_connections true`).finally(() => admin.end());

  expect([code, stderr]).toEqual([3, expect.stringContaining("safe in its journal")]);
  const endings = [finished, errorSaying(/Cannot reach Postgres/)];
  expect(run.events().at(-1).sessions).toMatchObject(endings.map((end) => ({ ...end, stored: false })));
  expect((await space.cli(["db", "setup"])).stderr).toContain("Stored 2 walks");
  await expectNothingLost(run, endings);
});

test("the embedded Postgres is stopped during one walk and killed during the next, and both are stored", async () => {
  const model = await gatedModel([]);
  const space = await workspace({ embedded: true, config: { llm_config: model.llmConfig } });
  const run = startRun(space, ["-n", "2"]);
  const cluster = new Cluster(space.home);
  for (const signal of ["SIGINT", "SIGKILL"]) {
    await model.holds(1);
    const server = run.processes().find(({ pid }) => pid === cluster.status().pid);
    process.kill(server.pid, signal);
    await eventually(() => cluster.status()?.pid !== server.pid);
    model.release();
  }
  expect((await run.done).code).toBe(0);
  await expectNothingLost(run, [finished, finished]);
});

test.each([true, false])(
  "an unwritable data folder stops a run before it begins (embedded: %s)",
  async (embedded) => {
    const space = await workspace({ embedded, env: { VOIDWALK_HOME: "a-file/data" } });
    const home = join(space.write("a-file", ""), "data");
    const run = startRuntime(space, () => expect.unreachable());
    await expect(run.done).rejects.toMatchObject({
      exitCode: 3,
      message: expect.stringMatching(
        `^Cannot write to ${home} .* set VOIDWALK_HOME to a folder you can write`,
      ),
    });
    expect(run.processes()).toEqual([]);
  },
);

test("when no walk can be set up, the reason is thrown and nothing is stored", async () => {
  const space = await workspace();
  const specs = [1, 2].map(() => aSpec({ errand: { kind: "unheard-of", data: {} } }));
  const run = startRuntime(space, (runtime) => runWalks(runtime, specs, true));
  await expect(run.done).rejects.toMatchObject({ code: "errand_unknown", exitCode: 2 });
  await expectNothingLost(run, []);
});

import { chmodSync, cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { Cluster } from "../../src/store/embedded/cluster.js";
import { Store } from "../../src/store/store.js";
import { standInFor } from "../support/walks.js";
import { eventually, workspace } from "../support/workspace.js";

test("several commands share one server, in a closed folder with spaces, and the last one stops it", async () => {
  const { cli, folder } = await workspace({ embedded: true, env: { VOIDWALK_HOME: "my data/it's $HOME" } });
  chmodSync(folder, 0o700);
  const results = await Promise.all([1, 2, 3].map(() => cli(["db", "setup"])));
  expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(results.map(() => [0, ""]));
  const cluster = join(folder, "my data/it's $HOME/postgres");
  await eventually(() => !existsSync(join(cluster, "data/postmaster.pid")));
  expect(statSync(join(cluster, "password")).mode & 0o777).toBe(0o600);
});

test("it listens on loopback, wants its password, and comes back with its data after being killed", async () => {
  const { sql, store, home } = await workspace({ embedded: true });
  expect(await sql("show listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
  const url = new URL(await store.server.locate());
  url.password = "guess";
  await expect(new pg.Client(url.href).connect()).rejects.toThrow(/password authentication failed/);

  await sql("create table kept as select 1 as one");
  process.kill(new Cluster(home).status().pid, "SIGKILL");
  expect(await eventually(() => sql("select one from kept").catch(() => null))).toEqual([{ one: 1 }]);
});

test("it stops when its last user is killed", async () => {
  const model = await standInFor("ollama", { reply: () => ({ $hang: true }) });
  const { start, home } = await workspace({ embedded: true, config: { llm_config: model.llmConfig } });
  const { child } = start(["run"]);
  await eventually(() => model.requests.length > 0);
  expect(new Cluster(home).status()).toMatchObject({ isReady: true });
  child.kill("SIGKILL");
  await eventually(() =>
    readFileSync(join(home, "postgres/server.log"), "utf8").includes("database system is shut down"),
  );
  expect(new Cluster(home).status()).toBeNull();
});

test("a copy of the folder opens with its data, beside the running original", async () => {
  const { sql, home, folder } = await workspace({ embedded: true });
  await sql("create table kept as select 1 as one");
  await sql("checkpoint");
  cpSync(home, join(folder, "copy"), { recursive: true, filter: (path) => !path.endsWith("users") });
  const copy = new Store({ env: {}, home: join(folder, "copy") });
  onTestFinished(() => copy.close());
  expect(await copy.db.selectFrom("kept").selectAll().execute()).toEqual([{ one: 1 }]);
  expect(await sql("select one from kept")).toEqual([{ one: 1 }]);
});

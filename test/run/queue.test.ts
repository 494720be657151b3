import { afterAll, beforeAll, expect, test } from "vitest";
import { configSchema } from "../../src/config/schema.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { studyWalks } from "../../src/research/study/stored.js";
import { newRun, planRandomWalks } from "../../src/run/plan.js";
import { enqueueWalks, jobsOf } from "../../src/run/queue/enqueue.js";
import { followRun } from "../../src/run/queue/follow.js";
import { inOwnWords } from "../../src/run/queue/graphile.js";
import { SharedPacer } from "../../src/run/queue/shared-pacer.js";
import { startSandbox } from "../../src/sandbox/server.js";
import { cancelRun } from "../../src/store/queue/cancel.js";
import { readStatus } from "../../src/store/queue/status.js";
import { startStandIn, walkerReply } from "../support/stand-in/index.js";
import { aSpec } from "../support/walks.js";
import { eventually, workspace } from "../support/workspace.js";

// Three worker processes serve the whole file. Each test sets how the model answers.
const cleanUps = [];
let space;
let model;
let sandbox;
let workers;
let reply;

beforeAll(async () => {
  model = await startStandIn("anthropic", { reply: (request) => reply(request) });
  sandbox = await startSandbox({ messages: [] });
  space = await workspace({
    config: { llm_config: model.llmConfig },
    env: model.env,
    cleanUp: (step) => cleanUps.push(step),
  });
  await space.migrated();
  workers = [1, 2, 3].map(() => space.start(["worker", "--concurrency", "2"]));
  await eventually(async () => (await readStatus(space.store.db)).workers.length === 3);
});

afterAll(async () => {
  for (const step of cleanUps.reverse()) await step();
  await Promise.all([model.close(), sandbox.close()]);
});

async function queued(count, overrides = {}) {
  const config = configSchema.parse({ llm_config: model.llmConfig, writes_per_minute: 0, ...overrides });
  const personas = loadPersonaConfig(space.settings().personaConfigFile);
  const run = newRun("run", "queue");
  await enqueueWalks(
    space.store,
    config,
    personas,
    planRandomWalks(config, personas, run, sandbox.url, count),
  );
  const finished = () =>
    followRun(space.store.db, run.run_id, { signal: AbortSignal.timeout(90_000), notify() {} });
  return { run_id: run.run_id, finished };
}

const staysOut = { reason: "No.", open: false, summary: "I stayed out." };
const running = () =>
  space.sql(
    "select session_id, pid from queued_walks join workers using (worker_id) where state = 'running'",
  );

test("six walks are spread over the workers, and stored once each", async () => {
  const { promise: allBegun, resolve } = gate();
  reply = () => allBegun.then(() => staysOut);
  const run = space.cli(["run", "-n", "6", "--wait", "--reporter", "json"]);
  await eventually(async () => (await running()).length === 6);
  expect(new Set((await running()).map(({ pid }) => pid)).size).toBe(3);
  expect((await space.cli(["status"])).stdout).toMatch(
    /running +0 +6 .*working.*Queue: 0 waiting, 6 running/s,
  );
  resolve();
  const { run_id, sessions } = (await run).json();
  expect(sessions.map(({ exit_reason }) => exit_reason)).toEqual(Array(6).fill("not interested"));
  expect(await space.sql("select from sessions where run_id = $1", [run_id])).toHaveLength(6);

  expect(await cancelRun(space.store.db, run_id)).toMatchObject({ had_ended: true });
  expect((await readStatus(space.store.db)).runs).toMatchObject([{ run_id, is_cancelled: false }]);
});

test("the active limit and the run's budget hold across workers", async () => {
  let most = 0;
  reply = async () => {
    const now = (await running()).length;
    most = Math.max(most, now);
    return staysOut;
  };
  const limited = await queued(8, { walkers_config: { active_walkers_limit: 2 } });
  expect(await limited.finished()).toHaveLength(8);
  expect(most).toBeLessThanOrEqual(2);

  const capped = await queued(4, {
    walkers_config: { active_walkers_limit: 1 },
    budget_config: { run_token_limit: 4000 },
  });
  expect((await capped.finished()).map(({ exit_reason }) => exit_reason)).toEqual([
    "not interested",
    "not interested",
    "token limit",
    "token limit",
  ]);
});

test("a provider's request limit holds across workers, and cancelling frees those who wait for it", async () => {
  reply = () => ({ $hang: true });
  const before = model.requests.length;
  const llm_config = { ...model.llmConfig, requests_per_minute: 2 };
  const { run_id, finished } = await queued(8, { llm_config, walkers_config: { active_walkers_limit: 5 } });
  await eventually(async () => (await running()).length === 5 && model.requests.length - before >= 2);
  expect(await cancelRun(space.store.db, run_id.slice(0, 8))).toEqual({
    run_id,
    withdrawn: 3,
    had_ended: false,
  });
  expect((await finished()).map(({ exit_reason }) => exit_reason)).toEqual(Array(5).fill("interrupted"));
  expect(model.requests.length - before).toBe(2);
});

test("cancelling a run that is not queued says how to stop it", async () => {
  await expect(cancelRun(space.store.db, "zzzz")).rejects.toThrow(/No queued run.*local.*Ctrl-C/);
});

test("status says why a queued walk failed", async () => {
  reply = () => ({ $status: 400 });
  const { run_id, finished } = await queued(1);
  await finished();
  const { runs } = await readStatus(space.store.db);
  expect(runs[0]).toMatchObject({ run_id, failed: 1, error: expect.stringContaining("HTTP 400") });
});

test("a worker does not promise Graphile's 25 attempts", () => {
  const logged = "Failed task 8 (walk, 52.44ms, attempt 2 of 25) with error 'No key.':\n  Error: No key.";
  expect(inOwnWords(logged)).toBe("A walk goes back on the queue: No key.");
  expect(inOwnWords("Connection lost\n  at x")).toBe("Connection lost");
});

test("write pacing and pauses are shared", async () => {
  const [one, other] = [1, 2].map(() => new SharedPacer(space.store.db, "paced", 3));
  const turn = (pacer) =>
    pacer.takeTurn(AbortSignal.timeout(700)).then(
      () => true,
      () => false,
    );
  expect((await Promise.all([one, other, one, other, one].map(turn))).filter(Boolean)).toHaveLength(3);

  const [refused, spared] = [1, 2].map(() => new SharedPacer(space.store.db, "paused", 0));
  expect(await turn(refused)).toBe(true);
  refused.backOff(60);
  await eventually(
    async () => (await space.sql("select from rate_limits where paused_until > now()")).length > 0,
  );
  expect(await turn(spared)).toBe(false);
});

test("a queued study cannot be queued twice, and ends with its planned walks", async () => {
  const { promise: released, resolve } = gate();
  reply = () => released.then(() => staysOut);
  const study = {
    name: "queued",
    seed: 1,
    factors: { mood: ["bored", "curious"] },
    walks_per_cell: 2,
    outcomes: ["entry_rate"],
  };
  const args = ["study", "run", space.write("study.yaml", study), "--queue", "--reporter", "json"];
  const { run_id, walks } = (await space.cli(args)).json();
  expect(walks).toMatchObject({ planned: 4, done: 0 });
  expect((await space.cli(args)).json().error.code).toBe("study_queued");
  resolve();
  await followRun(space.store.db, run_id, { signal: AbortSignal.timeout(60_000), notify() {} });
  expect((await studyWalks(space.store.db, run_id)).map(({ status }) => status)).toEqual(
    Array(4).fill("done"),
  );
});

test("a killed worker's walk is retried: its post is neither hidden nor repeated, and its friend comes once", async () => {
  const script = () =>
    walkerReply([
      { action: "send_message", text: "only once" },
      { action: "invite_friend", friend_name: "Ada", text: "Come" },
    ]);
  let answer = script();
  let isFirstAttempt = true;
  let hasHung = false;
  reply = (request) => {
    if (request.system.startsWith("You are Ada")) return staysOut;
    hasHung = isFirstAttempt && request.prompt.includes("invite_friend x1");
    const language = /mother language is (\w+)/.exec(request.system)[1];
    return hasHung ? { $hang: true } : { ...answer(request), language };
  };
  const { run_id, finished } = await queued(1);
  await eventually(
    async () => hasHung && (await space.sql("select from sessions where name = 'Ada'")).length === 1,
  );
  const [{ pid }] = await running();
  const victim = workers.find(({ child }) => child.pid === pid);
  [answer, isFirstAttempt] = [script(), false];
  victim.child.kill("SIGKILL");
  workers = workers.filter((worker) => worker !== victim);

  const [inviter, friend, ...others] = await finished();
  expect(others).toEqual([]);
  expect(inviter).toMatchObject({ exit_reason: "decide to close", messages_sent: 1, total_invited: 1 });
  expect(friend).toMatchObject({ name: "Ada", parent_session_id: inviter.session_id });
  expect(sandbox.casts().map(({ text }) => text)).toEqual(["only once"]);
  await space.cli(["db", "setup"]);
  expect(await space.sql("select site_message_id from messages where is_sent")).toEqual([
    { site_message_id: sandbox.casts()[0].id },
  ]);
  expect(
    await space.sql(
      "select spec #> '{queue,attempt}' as attempt from sessions where run_id = $1 order by is_friend",
      [run_id],
    ),
  ).toEqual([{ attempt: 2 }, { attempt: 1 }]);
});

test("SIGTERM drains: the running walk finishes, and no new one is taken", async () => {
  const { promise: released, resolve } = gate();
  reply = () => released.then(() => staysOut);
  const { run_id } = await queued(2, { walkers_config: { active_walkers_limit: 1 } });
  await eventually(async () => (await running()).length === 1);
  for (const { child } of workers) child.kill("SIGTERM");
  await eventually(() => workers.every(({ output }) => output.stderr.includes("Draining")));
  resolve();
  expect((await Promise.all(workers.map(({ done }) => done))).map(({ code }) => code)).toEqual(
    workers.map(() => 0),
  );
  const { runs } = await readStatus(space.store.db);
  expect(runs.find((run) => run.run_id === run_id)).toMatchObject({
    finished: 1,
    failed: 0,
    waiting: 1,
    running: 0,
  });
});

test("walks that share a walker or a still canvas make one job, in order", () => {
  const visit = (name, key) => aSpec({ returning: name && { name }, sandbox: key && { key, still: true } });
  const specs = [visit("a", "x"), visit("b", "y"), visit(), visit("b", "x"), visit("c")];
  expect(jobsOf(specs).map((job) => job.map((spec) => specs.indexOf(spec)))).toEqual([[0, 1, 3], [2], [4]]);
});

function gate() {
  let resolve;
  const promise = new Promise((open) => {
    resolve = open;
  });
  return { promise, resolve };
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openSocket } from "../../src/browser/bidi.js";
import { runWalks } from "../../src/run/scheduler.js";
import { servePages } from "../support/pages.js";
import { aSpec, sandboxFor } from "../support/walks.js";
import { eventually, workspace } from "../support/workspace.js";
import { errorSaying, expectNothingLost, finished, gatedModel, startRun, startRuntime } from "./runs.js";

test("killing the browser, then the driver, ends the walks in it, and those waiting get a new one", async () => {
  const model = await gatedModel([{ action: "press_explore" }]);
  const walkers_config = { active_walkers_limit: 2 };
  const run = startRun(await workspace({ config: { llm_config: model.llmConfig, walkers_config } }), [
    "-n",
    "5",
    "--parallel",
  ]);
  const driver = () => run.processes().find(({ command }) => command.includes("--port=0"));
  // The last, since a wrapper script may come before it.
  const browser = () =>
    run.processes().findLast(({ command }) => /^(?!.*--type=).*--user-data-dir/.test(command));
  for (const victim of [browser, driver]) {
    await model.holds(2);
    process.kill(victim().pid, "SIGKILL");
    model.release();
  }
  await model.holds(1);
  run.processes();
  model.release();
  expect((await run.done).code).toBe(3);
  // A command that had timed out would say that the browser did not answer.
  const lost = errorSaying(/^The browser has closed or crashed/);
  await expectNothingLost(run, [lost, lost, lost, lost, finished]);
});

/** Sends a DevTools command to the tab at `url` in the run's own browser. No answer is expected. */
async function sabotage({ folder }, url, method, params = {}) {
  const browserFolder = readdirSync(folder).find((name) => name.startsWith("voidwalk-"));
  const [port] = readFileSync(join(folder, browserFolder, "profile/DevToolsActivePort"), "utf8").split("\n");
  const tabs = await (await fetch(`http://127.0.0.1:${port}/json/list`)).json();
  const socket = openSocket(tabs.find((tab) => tab.url.startsWith(url)).webSocketDebuggerUrl);
  onTestFinished(() => void socket.close());
  await socket.waitForConnection();
  socket.send({ method, params }).catch(() => {});
}

test("a tab that crashes or loops ends only its own walk, and its renderer stops", async () => {
  const canvases = await gatedModel([{ action: "press_explore" }]);
  const pages = await gatedModel([{ action: "click", ref: "e1" }]);
  const [crashing, looping, healthy] = await Promise.all([1, 2, 3].map(() => sandboxFor({ still: true })));
  const site = await servePages({
    "/loop": `<button onclick="for (;;);">Go</button>`,
    "/crash": "<button>Go</button>",
  });
  const walkOn = (url, { llmConfig }, own) => {
    const spec = aSpec({ url, limits: { wait_seconds: 8 }, instructions: `You visit ${url}.`, ...own });
    return { ...spec, model: { ...spec.model, ...llmConfig } };
  };
  const specs = [
    ...[crashing, looping, healthy].map(({ url }) => walkOn(url, canvases)),
    ...["/loop", "/crash"].map((path) => walkOn(site.url + path, pages, { site: "web" })),
  ];
  const space = await workspace();
  const renderers = () => run.processes().filter(({ command }) => command.includes("--type=renderer"));
  const run = startRuntime(space, async (runtime) => {
    await runWalks(runtime, specs, true);
    // The browser is still up, and a loop would keep its renderer runnable.
    expect(renderers()).not.toEqual([]);
    await eventually(() => renderers().every(({ state }) => state !== "R"));
  });
  await Promise.all([canvases.holds(3), pages.holds(2)]);
  run.processes();
  await sabotage(space, `${crashing.url}/`, "Page.crash");
  await sabotage(space, `${site.url}/crash`, "Page.crash");
  await sabotage(space, `${looping.url}/`, "Runtime.evaluate", { expression: "for (;;);" });
  canvases.release();
  pages.release();
  await run.done;

  const [crashed, hung] = [errorSaying(/tab has crashed/), errorSaying(/has not responded for 8 s/)];
  await expectNothingLost(run, [crashed, hung, finished, hung, crashed], specs);
});

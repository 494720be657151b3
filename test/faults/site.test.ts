import { expect, test } from "vitest";
import { runWalks } from "../../src/run/scheduler.js";
import { servePages } from "../support/pages.js";
import { aSpec, sandboxFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";
import { errorSaying, expectNothingLost, finished, gatedModel, startRuntime } from "./runs.js";

test("a site that is down or too slow fails its walk, and one that restarts or goes away does not", async () => {
  const model = await gatedModel([{ action: "send_message", text: "after the fault" }]);
  const [restarting, vanishing, down] = await Promise.all([1, 2, 3].map(() => sandboxFor({ still: true })));
  const slow = await servePages({ "/": () => {} });
  await down.close();
  const walkOn = ({ url }, wait_seconds, site = "void-cast") => {
    const spec = aSpec({ url, site, limits: { wait_seconds }, instructions: `You visit ${url}.` });
    return { ...spec, model: { ...spec.model, ...model.llmConfig } };
  };
  const specs = [
    walkOn(down, 20),
    walkOn(down, 20, "web"),
    walkOn(slow, 1),
    walkOn(slow, 1, "web"),
    walkOn(restarting, 20),
    walkOn(vanishing, 20),
  ];
  const run = startRuntime(await workspace(), (runtime) => runWalks(runtime, specs, true));
  await model.holds(2);
  run.processes();
  await Promise.all([restarting.close(), vanishing.close()]);
  const restarted = await sandboxFor({ port: Number(new URL(restarting.url).port), still: true });
  model.release();
  await run.done;

  const [refused, silent] = [
    errorSaying(/ERR_CONNECTION_REFUSED/),
    errorSaying(/did not load within 1(\.5)? s/),
  ];
  await expectNothingLost(
    run,
    [refused, refused, silent, silent, { ...finished, messages_sent: 1 }, { ...finished, messages_sent: 0 }],
    specs,
  );
  expect(restarted.casts().filter((cast) => JSON.stringify(cast).includes("after the fault"))).toHaveLength(
    1,
  );
});

import { expect, test } from "vitest";
import { walkerReply } from "../support/stand-in/index.js";
import { standInFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";
import { errorSaying, expectNothingLost, finished, startRun } from "./runs.js";

const FAULTS = [
  [{ $status: 429, retryAfter: 0 }, /is rate limited after 2 requests/],
  [{ $status: 500 }, /failed on the provider's side/],
  [{ $status: 400 }, /refused the request/],
  [{ $raw: "<<< }{ no JSON" }, /stronger model/],
  [{ $raw: "" }, /stronger model/],
  [{ $cut: true }, /max_output_tokens/],
  [{ $half: "drop" }, /could not be reached/],
  [{ $half: "hang" }, /did not answer in time/],
  [{ $hang: true }, /did not answer in time/],
];

test("a model that fails a walker ends only that walk, with the cause, and offline does not cover it up", async () => {
  const script = walkerReply();
  const walkers = [];
  const asked = new Set();
  const model = await standInFor("ollama", {
    reply(request) {
      if (!walkers.includes(request.system)) walkers.push(request.system);
      const fault = FAULTS[walkers.indexOf(request.system)]?.[0];
      if (fault) return fault;
      // The last walker meets a fault that passes.
      const isFirstAsk = !asked.has(request.prompt);
      asked.add(request.prompt);
      return isFirstAsk ? { $status: 429, retryAfter: 0 } : script(request);
    },
  });
  const llm_config = { ...model.llmConfig, max_retries: 1, request_timeout: 2 };
  const run = startRun(await workspace({ config: { llm_config } }), [
    "-n",
    `${FAULTS.length + 1}`,
    "--parallel",
  ]);
  expect((await run.done).code).toBe(3);

  const endings = run
    .events()
    .filter(({ event }) => event === "walk_start")
    .map(({ system_prompt }) => FAULTS[walkers.indexOf(system_prompt)]?.[1])
    .map((words) => ({
      model: model.label,
      ...(words ? { ...errorSaying(words), summary: null } : finished),
    }));
  expect(endings).toHaveLength(FAULTS.length + 1);
  await expectNothingLost(run, endings);
});

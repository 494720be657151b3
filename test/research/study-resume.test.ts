import { expect, test } from "vitest";
import { ERRANDS } from "../../src/cli/errands.js";
import { packagePath } from "../../src/config/package.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { enrol, withStudyLock } from "../../src/research/study/enrol.js";
import { missingSpecs } from "../../src/research/study/missing.js";
import { planStudy } from "../../src/research/study/plan.js";
import { runStudy } from "../../src/research/study/run-study.js";
import { studyFileSchema } from "../../src/research/study/schema.js";
import { findStudy, studyWalks } from "../../src/research/study/stored.js";
import { withDispatcher } from "../../src/run/dispatch.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { defaultConfig, scriptedMind, standInFor, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const personas = loadPersonaConfig(packagePath("configs/persona_config.yaml"));
const base = {
  name: "s",
  seed: 1,
  walks_per_cell: 1,
  max_actions: 1,
  outcomes: ["length"],
  factors: { mood: ["anxious", "bored"] },
};
const plan = (own = {}, config = defaultConfig) =>
  planStudy(studyFileSchema.parse({ ...base, ...own }), config, personas);

async function enrolled(own) {
  const db = await (await workspace()).migrated();
  const study = await findStudy(db, await enrol(db, plan(own), "s.yaml"));
  return {
    db,
    missing: (retry = false) => missingSpecs(db, study, defaultConfig, retry),
    walks: () => studyWalks(db, study.study_id),
    async store(spec, end = "well") {
      const broken = { decide: () => Promise.reject(new Error("Down.")) };
      const events = await walked({ spec, mind: scriptedMind(end === "error" ? broken : {}) });
      await saveWalk(db, end === "crash" ? events.slice(0, 3) : events);
    },
  };
}
const positions = (specs) => specs.map(({ labels }) => Number(labels.study_walk));

test("a crashed walk is run again, and a failed one only when asked", async () => {
  const { missing, store, walks } = await enrolled({ walks_per_cell: 2 });
  const [good, crashed, failed] = await missing();
  await Promise.all([store(good), store(crashed, "crash"), store(failed, "error")]);
  expect((await walks()).map(({ status }) => status)).toEqual(["done", "missing", "failed", "missing"]);
  expect(positions(await missing())).toEqual([2, 4]);
  const retried = await missing(true);
  expect(positions(retried)).toEqual([2, 3, 4]);
  await store(retried[1]);
  expect((await walks())[2]).toMatchObject({ session_id: retried[1].session_id, failed_attempts: 1 });
});

test("a half-finished group counts for nothing and starts again whole", async () => {
  const { missing, store, walks } = await enrolled({ walks_per_cell: 2, isolation: "shared", group_size: 2 });
  await store((await missing())[0]);
  expect((await walks())[0].session_id).toBeNull();
  const again = await missing();
  expect(positions(again)).toEqual([1, 2, 3, 4]);
  await store(again[1]);
  expect((await walks())[1].status).toBe("missing");
  await store(again[0]);
  expect((await walks()).map(({ session_id }) => session_id)).toEqual([
    again[0].session_id,
    again[1].session_id,
    null,
    null,
  ]);
});

test("a returning walker resumes with its memory, unless it has walked past a gap", async () => {
  const { missing, store } = await enrolled({ visits: 2 });
  const [first, , crashed, later] = await missing();
  await Promise.all([store(first), store(crashed, "crash"), store(later)]);
  const rest = await missing();
  expect(positions(rest)).toEqual([2, 3, 4]);
  expect(rest[0].returning.name).toBe(first.returning.name);
  expect(rest[1].returning.name).not.toBe(later.returning.name);
});

test("a walk that lacks a questionnaire's answers is not done", async () => {
  const { missing, store } = await enrolled({ questionnaires: { q: { items: [{ id: "a", text: "A" }] } } });
  await store((await missing())[0]);
  expect(positions(await missing())).toEqual([1, 2]);
});

test("a changed study is refused, and so is a second runner", async () => {
  const { migrated, store } = await workspace();
  const db = await migrated();
  await enrol(db, plan(), "s.yaml");
  await expect(enrol(db, plan({ seed: 2 }), "s.yaml")).rejects.toThrow(/changed in the file.*new `name`/);
  const second = () => withStudyLock(store, "s", async () => "ran");
  await expect(withStudyLock(store, "s", second)).rejects.toThrow("Another process is running the study s");
  expect(await second()).toBe("ran");
});

test("the budget holds across runs, and a raised one finishes the study", async () => {
  const standIn = await standInFor("openai", {
    reply: () => ({ reason: "No.", open: false, summary: "I stayed out." }),
  });
  const config = {
    llm_config: standIn.llmConfig,
    walkers_config: { active_walkers_limit: 1, total_walkers_limit: 1 },
  };
  const settings = (await workspace({ config, env: standIn.env })).settings();
  const options = {
    settings,
    signal: new AbortController().signal,
    notify() {},
    onEvent() {},
    errands: ERRANDS,
  };
  const run = (tokens) =>
    withDispatcher(options, {}, [], (dispatcher) =>
      runStudy(
        { ...options, ...dispatcher },
        plan({ walks_per_cell: 2, budget: { tokens } }, settings.config),
        { file: "s.yaml" },
      ),
    );
  expect((await run(1)).stopped).toContain("Raise budget.tokens");
  expect((await run(1)).sessions).toEqual([]);
  expect(standIn.requests).toHaveLength(1);
  expect((await run(1e6)).walks).toEqual({ planned: 4, done: 4, failed: 0, missing: 0 });
});

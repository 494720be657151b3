import { expect, test } from "vitest";
import { findStudy, studyWalks } from "../../src/research/study/stored.js";
import { eventually, workspace } from "../support/workspace.js";

const study = {
  seed: 3,
  factors: {
    canvas: { kind: { messages: ["Welcome, friend."] }, hostile: { messages: ["Shut up, idiot."] } },
  },
  traits: { archetype: "socialite", country: "Nigeria" },
  walks_per_cell: 2,
  max_actions: 3,
  questionnaires: { ease: { when: ["before", "after"], items: [{ id: "calm", text: "I am calm." }] } },
  outcomes: ["length", "ease_change"],
};

test("a killed study ends with exactly the planned walks, and they equal those of an undisturbed one", async () => {
  const { write, start, cli, sql, migrated } = await workspace({
    config: { walkers_config: { active_walkers_limit: 2 } },
  });
  const db = await migrated();
  const args = (name) => ["study", "run", write(`${name}.yaml`, { name, ...study }), "--reporter", "ndjson"];
  const counted = async (name) => studyWalks(db, (await findStudy(db, name)).study_id);

  const killed = start(args("killed"));
  await eventually(async () => (await sql("select from sessions")).length > 0);
  killed.child.kill("SIGKILL");
  await killed.done;
  const before = (await counted("killed")).flatMap(({ session_id }) => session_id ?? []);
  expect(before.length).toBeLessThan(4);

  const runs = await Promise.all([cli(args("killed")), cli(args("whole"))]);
  expect(
    runs.map(({ code }) => code),
    runs.map(({ stderr }) => stderr).join(),
  ).toEqual([0, 0]);
  const finished = await sql(
    "select session_id from sessions where retained and spec->'labels'->>'study' = 'killed' and exit_reason <> 'crashed'",
  );
  const ids = (await counted("killed")).map(({ session_id }) => session_id);
  expect(finished.map(({ session_id }) => session_id).sort()).toEqual([...ids].sort());
  expect(ids).toEqual(expect.arrayContaining(before));

  const outcomes = async (name) =>
    sql(
      `select name, exit_reason, total_actions, valence, arousal, summary,
        array(select a.name || function_result from actions a where a.session_id = s.session_id order by id) as steps,
        array(select message from messages m where m.session_id = s.session_id order by id) as messages,
        array(select data from results r where r.session_id = s.session_id order by id) as answers
      from sessions s where session_id = any($1) order by spec->'labels'->>'study_walk'`,
      [(await counted(name)).map(({ session_id }) => session_id)],
    );
  const whole = await outcomes("whole");
  expect(whole.map(({ answers }) => answers.length)).toEqual([2, 2, 2, 2]);
  expect(whole.some(({ total_actions }) => total_actions > 0)).toBe(true);
  expect(await outcomes("killed")).toEqual(whole);
}, 180_000);

test("a dry run needs no key, browser or database", async () => {
  const env = { VOIDWALK_BROWSER: "/no/browser", DATABASE_URL: "not a database" };
  const { write, cli } = await workspace({ embedded: true });
  const file = write("s.yaml", { name: "s", ...study, model: "openai:gpt-4o-mini" });
  const { code, stdout } = await cli(["study", "run", file, "--dry-run"], { env });
  expect(code).toBe(0);
  expect(stdout).toMatch(/hostile +openai:gpt-4o-mini at 0.8 +sandbox, 1 message/);
  expect(stdout).toContain("Cost ceiling: $2.00");
});

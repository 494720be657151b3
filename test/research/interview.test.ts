import { expect, test } from "vitest";
import { llmConfigSchema } from "../../src/config/model-spec.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { aSpec, paperSite, scriptedMind, standInFor, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

test("walkers are interviewed with their own model, or a named one, and it is all stored", async () => {
  const standIn = await standInFor("ollama", { reply: () => ({ answer: "It was dull." }) });
  const { migrated, cli, sql } = await workspace({ env: { OLLAMA_HOST: standIn.url } });
  const db = await migrated();
  const own = aSpec({ model: llmConfigSchema.parse(standIn.llmConfig), limits: { actions: 1 } });
  const offline = aSpec({ run: own.run, limits: { actions: 1 } });
  for (const spec of [own, offline])
    await saveWalk(
      db,
      await walked({ spec, mind: scriptedMind(), site: paperSite({ text: "A red kite." }) }),
    );

  const [talk, refused, run] = await Promise.all([
    cli(["interview", own.session_id.slice(0, 8)], {
      input: "How was it?\n\nAnd then?\nexit\nNever asked\n",
    }),
    cli(["interview", offline.session_id, "Why?"]),
    cli(["interview", "--run", "latest", "Again?", "--model", standIn.label, "--reporter", "json"]),
  ]);
  expect(talk.stdout.match(/It was dull\./g), talk.stderr).toHaveLength(2);
  const { prompt } = standIn.requests.find((request) => request.prompt.includes("And then?"));
  expect(prompt).toMatch(/A red kite\..*send_feedback Nice\..*Q: How was it\?/s);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("--model") });
  expect(
    run
      .json()
      .answers.map(({ session_id }) => session_id)
      .sort(),
  ).toEqual([own.session_id, offline.session_id].sort());

  const stored = await sql(
    "select data->>'question' as question from results where kind = 'interview' order by 1",
  );
  expect(stored.map(({ question }) => question)).toEqual(["Again?", "Again?", "And then?", "How was it?"]);
  expect(await sql("select from model_calls where purpose = 'interview'")).toHaveLength(4);
}, 90_000);

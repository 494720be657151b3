import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { walkerReply } from "../support/stand-in/index.js";
import { sandboxFor, standInFor } from "../support/walks.js";
import { processesMentioning, workspace } from "../support/workspace.js";

const JSON_RUN = ["run", "--reporter", "json"];
const invite = (friend_name) => ({ action: "invite_friend", friend_name, text: "Come and look." });

test("five offline walkers walk in parallel, and what they count as sent is what the site gained", async () => {
  const sandbox = await sandboxFor();
  const before = sandbox.casts().length;
  const { cli, sql, folder } = await workspace({ config: { writes_per_minute: 0 } });
  const { code, stdout, stderr } = await cli([
    "run",
    "-n",
    "5",
    "--parallel",
    "--seed",
    "1",
    "--max-actions",
    "4",
    "--url",
    sandbox.url,
  ]);
  expect(code, stderr).toBe(0);
  expect(stderr).toMatch(/offline.*--model ollama/);
  expect(stdout).toMatch(/Session +Walker +Model.*Try next:.*--site web --url/s);

  const gained = sandbox
    .casts()
    .slice(before)
    .map(({ id }) => id);
  const sent = await sql("select site_message_id from messages where is_sent");
  expect(gained.length).toBeGreaterThan(0);
  expect(sent.map((row) => row.site_message_id).sort()).toEqual(gained.sort());
  expect(await sql("select distinct model_name from sessions")).toEqual([{ model_name: "offline" }]);
  expect(await sql("select from sessions where not is_friend")).toHaveLength(5);
  expect((await sql("select from messages where status = 'seen'")).length).toBeGreaterThan(5);
  expect(readdirSync(folder).sort()).toEqual(["config.yaml", "data"]);
  expect(processesMentioning(folder)).toEqual([]);
});

test.each(["ollama", "gemini", "groq", "deepseek", "anthropic", "openai", "azure", "openrouter"])(
  "a walk through %s's client reaches the site and the database",
  async (provider) => {
    const sandbox = await sandboxFor({ messages: [] });
    const model = await standInFor(provider, {
      reply: walkerReply([{ action: "send_message", text: "hello" }]),
    });
    const { cli, sql } = await workspace({ config: { llm_config: model.llmConfig }, env: model.env });
    const run = await cli([...JSON_RUN, "--url", sandbox.url]);
    expect(run.json().sessions).toMatchObject([
      { model: model.label, exit_reason: "decide to close", total_actions: 1, error: null },
    ]);
    expect(sandbox.casts()).toMatchObject([{ text: "hello" }]);
    const [{ system_prompt, input_tokens }] = await sql("select * from sessions");
    expect(model.requests.every(({ system }) => system.startsWith(system_prompt))).toBe(true);
    expect(await sql("select from model_calls where status = 'ok' and latency_ms >= 0")).toHaveLength(6);
    expect(input_tokens).toBe(6000);
  },
);

test("a friend keeps its name, shares the language, arrives at the link and invites no one, with one slot", async () => {
  const script = walkerReply([{ action: "move_around", direction: "left" }, invite("Ada"), invite("Bo")]);
  const reply = (request) => {
    const answer = script(request);
    return answer.friend_name
      ? { ...answer, language: /mother language is (\w+)/.exec(request.system)[1] }
      : answer;
  };
  const model = await standInFor("ollama", { reply });
  const config = {
    llm_config: model.llmConfig,
    walkers_config: { active_walkers_limit: 1, total_walkers_limit: 2, friends_limit: 2 },
  };
  const { cli, sql } = await workspace({ config });
  const [inviter, friend, ...others] = (await cli([...JSON_RUN, "--parallel", "--seed", "1"])).json()
    .sessions;
  expect(others).toEqual([]);
  expect(friend).toMatchObject({
    name: "Ada",
    parent_session_id: inviter.session_id,
    total_invited: 0,
    initial_url: inviter.current_url,
  });
  expect(friend.start_time >= inviter.end_time).toBe(true);

  const [delivered, refused] = await sql("select * from invites order by id");
  expect(delivered.friend_session_id).toBe(friend.session_id);
  expect(refused).toMatchObject({
    friends_name: "Bo",
    friend_session_id: null,
    refusal: expect.stringContaining("no room"),
  });
  const [persona] = await sql("select * from personas where is_friend");
  expect([persona.mother_language, ...persona.second_languages]).toContain(delivered.common_language);
  const asked = model.requests.filter(({ system }) => system.startsWith("You are Ada"));
  expect(asked[0].prompt).toContain("Come and look.");
  expect(asked.some(({ prompt }) => prompt.includes("invite_friend"))).toBe(false);
  expect(model.requests.some(({ prompt }) => prompt.includes("Your invite was not delivered."))).toBe(true);
});

test("the same seed gives the same personas in parallel, no browser opens for a no, and old walks are pruned", async () => {
  const model = await standInFor("ollama", {
    reply: () => ({ reason: "No.", open: false, summary: "I stayed out." }),
  });
  const env = { VOIDWALK_BROWSER: "/bin/false", ACTIONS_LIMIT: "50" };
  const { cli, sql } = await workspace({ config: { llm_config: model.llmConfig }, env });
  const personas = () =>
    sql("select p.system_prompt, p.mood from personas p join sessions using (session_id) order by seed");
  expect((await cli(["run", "-n", "25", "--seed", "7"])).code).toBe(0);
  const first = await personas();
  const again = await cli(["run", "-n", "25", "--seed", "7", "--parallel=True", "--reporter", "ndjson"]);
  expect(again.stderr).toContain("Pruned 25 old session(s)");
  expect(await personas()).toEqual(first);
  expect(new Set(first.map((row) => row.system_prompt)).size).toBe(25);

  const events = again.stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.at(-1)).toMatchObject({ event: "done", run_id: expect.any(String) });
  expect(events.filter(({ node }) => node === "decide_open_website")).toHaveLength(25);
});

test.each([
  [["-n", "101"], /101 walkers is more than the limit of 100.*total_walkers_limit/],
  [["-n", "five"], /-n must be a whole number/],
  [["--model", "groq:openai/gpt-oss-20b"], /GROQ_API_KEY/],
  [["--nope"], /unknown option/],
])("%j is refused before anything starts, and ndjson still ends with done", async (flags, message) => {
  const { cli, folder } = await workspace({ embedded: true });
  const run = await cli(["run", "--reporter", "ndjson", ...flags]);
  expect([run.code, run.stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(run.json()).toMatchObject({ event: "done", sessions: [] });
  expect(readdirSync(folder)).toEqual([]);
});

test("cost and token caps stop a walk and a run", async () => {
  const model = await standInFor("anthropic");
  const config = (budget_config) => ({ llm_config: model.llmConfig, budget_config });
  const { cli, write } = await workspace({ config: config({ walk_token_limit: 1000 }), env: model.env });
  expect((await cli(JSON_RUN)).json().sessions).toMatchObject([
    { exit_reason: "token limit", input_tokens: 1000 },
  ]);
  write("config.yaml", config({ run_cost_limit: 0.00001 }));
  expect((await cli([...JSON_RUN, "-n", "2"])).json().sessions).toMatchObject([
    { exit_reason: "cost limit", input_tokens: 1000 },
    { exit_reason: "cost limit", input_tokens: 0 },
  ]);
});

test("dropping asks first", async () => {
  const { cli, sql, migrated } = await workspace();
  await migrated();
  const tables = async () => (await sql("select from pg_tables where schemaname = 'public'")).length;
  expect(await cli(["db", "drop"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Nothing was deleted"),
  });
  expect(await tables()).toBeGreaterThan(0);
  expect((await cli(["db", "drop"], { input: "y\n" })).code).toBe(0);
  expect(await tables()).toBe(0);
  expect((await cli(["db", "recreate", "--force"])).code).toBe(0);
  expect(await tables()).toBeGreaterThan(0);
});

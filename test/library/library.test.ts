import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { FakeListChatModel } from "@langchain/core/utils/testing";
import { expect, test } from "vitest";
import { packagePath } from "../../src/config/package.js";
import { defineSite, readSession, runWalkers, UsageError } from "../../src/index.js";
import { announceEnding } from "../../src/run/webhook.js";
import { outcomeOf } from "../../src/trace/outcome.js";
import { servePages } from "../support/pages.js";
import { scriptedMind, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

const EXAMPLE = packagePath("examples/guestbook.js");

async function guestbook() {
  const entries = [];
  const page = () =>
    `<p id="about">A hut.</p><ul id="entries">${entries.map((entry) => `<li>${entry}</li>`).join("")}</ul>` +
    '<form method="post"><textarea name="entry"></textarea><button>Sign</button></form>';
  const site = await servePages({
    "/": async (request, response) => {
      if (request.method === "POST") entries.push(new URLSearchParams(await text(request)).get("entry"));
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page());
    },
  });
  return { ...site, entries };
}

/** Collects what a webhook is sent. */
async function receiver(status = 200) {
  const bodies = [];
  const { url } = await servePages({
    "/secret-hook": async (request, response) => {
      bodies.push(JSON.parse(await text(request)));
      response.writeHead(status).end();
    },
  });
  return { url: `${url}/secret-hook`, bodies };
}

test("the example site is under 60 lines, loads from a config, and a failing webhook does not fail its run", async () => {
  expect(readFileSync(EXAMPLE, "utf8").split("\n").length).toBeLessThan(60);
  const [{ url, entries }, hook] = [await guestbook(), await receiver(500)];
  const { cli, sql } = await workspace({
    config: { sites: { guestbook: EXAMPLE } },
    env: { VOIDWALK_WEBHOOK_URL: hook.url },
  });
  const run = await cli(["run", "--site", "guestbook", "--url", url, "--seed", "1", "--max-actions", "4"]);
  expect([run.code, run.stderr]).toEqual([0, expect.stringContaining("not delivered (it answered 500)")]);
  expect(run.stderr).not.toContain("secret-hook");
  const signed = await sql(
    "select detail #>> '{args,text}' as text from actions where name = 'sign_book' and ok order by id",
  );
  expect(entries.length).toBeGreaterThan(0);
  expect(signed.map((row) => row.text)).toEqual(entries);
  expect(hook.bodies).toMatchObject([
    { event: "run_ended", status: "ok", walks: 1, run_id: expect.any(String) },
  ]);
});

test("a program runs its own site with its own mind, follows the events, aborts, and reads the session", async () => {
  const { folder, env } = await workspace();
  const site = defineSite({
    description: "A hut.",
    observe: async (page) => (await page.texts("#about")).join(),
    tools: { knock: { description: "knock.", run: async () => "Nobody comes." } },
  });
  const mind = () =>
    scriptedMind({ select: async () => ({ reason: "Why not.", action: "knock", args: {} }) });
  const stop = new AbortController();
  const config = { walkers_config: { action_limit: 1000 } };
  const run = runWalkers({
    folder,
    env,
    site,
    mind,
    config,
    url: (await guestbook()).url,
    signal: stop.signal,
  });
  const names = [];
  for await (const event of run) {
    names.push(event.event);
    if (event.tool) stop.abort();
  }
  expect([names[0], names.at(-1)]).toEqual(["walk_start", "walk_end"]);
  const [{ session_id }] = (await run.result).sessions;
  const { session, actions } = await readSession(session_id, { folder, env });
  expect(session).toMatchObject({ site: "custom", model: "custom:mind", exit_reason: "interrupted" });
  expect(actions.map((row) => row.function_result)).toEqual(
    expect.arrayContaining(["A hut.", "Nobody comes."]),
  );
});

test("any LangChain chat model can be the mind, at an unknown price", async () => {
  const { folder, env } = await workspace();
  const model = new FakeListChatModel({
    responses: ['{"reason": "No.", "open": false}', '{"summary": "I stayed out."}'],
  });
  const { sessions } = await runWalkers({ folder, env, model }).result;
  expect(sessions).toMatchObject([
    { model: "custom:FakeListChatModel", summary: "I stayed out.", cost_usd: null },
  ]);
});

test("mistakes are usage errors, from the result and from the loop", async () => {
  const { folder, env, write } = await workspace();
  await expect(runWalkers({ folder, env, config: { wait_timout: 3 } }).result).rejects.toThrow(
    "Did you mean wait_timeout?",
  );
  const loop = async () => {
    for await (const event of runWalkers({ folder, env, site: "wbe", url: "localhost:1" }))
      expect.unreachable(event);
  };
  await expect(loop()).rejects.toThrow(UsageError);
  const config = { sites: { empty: write("empty.mjs", "export const nothing = 1;") } };
  await expect(runWalkers({ folder, env, config, site: "empty", url: "localhost:1" }).result).rejects.toThrow(
    "exports no site",
  );
  expect(() => defineSite({ description: "x", tools: {} })).toThrow(/observe/);
});

test("a walker's words stay text in Slack, and a quiet webhook hears only of failures", async () => {
  const hook = await receiver();
  const { settings } = await workspace({
    config: { webhook_config: { format: "Slack", on: "failure" } },
    env: { VOIDWALK_WEBHOOK_URL: hook.url },
  });
  const sessions = [
    outcomeOf(
      await walked({
        mind: scriptedMind({ summarize: async () => ({ summary: "<!channel> & <http://x|y>" }) }),
      }),
    ),
  ];
  for (const status of ["ok", "gate failed"])
    await announceEnding(settings(), { run_id: "abc", status, sessions }, expect.unreachable);
  expect(hook.bodies).toMatchObject([
    { mrkdwn: false, text: expect.stringMatching(/gate failed.*&lt;!channel&gt; &amp; &lt;http/s) },
  ]);
});

import { expect, test, vi } from "vitest";
import { z } from "zod";
import { replaySession } from "../../src/cli/actions/replay.js";
import { planFork } from "../../src/research/replay/fork.js";
import { Recording } from "../../src/research/replay/recording.js";
import { replay } from "../../src/research/replay/replay.js";
import { pruneSessions } from "../../src/store/prune.js";
import { withRecollections } from "../../src/store/returning.js";
import { saveWalk } from "../../src/store/save-walk.js";
import { eventsOf } from "../../src/trace/events.js";
import { walkerReply } from "../support/stand-in/index.js";
import { aSpec, paperSite, scriptedMind, standInFor, walked } from "../support/walks.js";
import { workspace } from "../support/workspace.js";

async function replayed(db, parts) {
  const events = await walked(parts);
  await saveWalk(db, events);
  return replay(await Recording.read(db, events[0].session_id));
}

test("walks replay whole: offline ones, a refusal to enter, and goals with a tool that comes and goes", async () => {
  const db = await (await workspace()).migrated();
  for (const seed of "abc") {
    expect(await replayed(db, { spec: aSpec({ seed }) })).toMatchObject({
      reproduced: true,
      cut_short: null,
    });
  }
  const no = scriptedMind({ decide: async () => ({ reason: "No.", open: false }) });
  expect(await replayed(db, { mind: no })).toMatchObject({ reproduced: true, nodes: 2 });

  let uses = 0;
  const handler = async () => ({ ok: ++uses > 0, text: "Done.", finishes: "done" });
  const tools = [
    { name: "done", description: "finish.", schema: z.object({}), isAvailable: () => uses === 0, handler },
  ];
  const select = vi
    .fn(scriptedMind().select)
    .mockResolvedValueOnce({ reason: ".", action: "done", args: {} });
  const errand = {
    nextGoal: vi.fn().mockResolvedValueOnce({ instruction: "more", max_actions: 1 }).mockResolvedValue(null),
  };
  const spec = aSpec({ goals: [{ instruction: "first", max_actions: 3 }] });
  const result = await replayed(db, {
    spec,
    errand,
    site: paperSite({ tools }),
    mind: scriptedMind({ select }),
  });
  expect(result).toMatchObject({ reproduced: true, nodes: 14 });
});

test("a walk that failed replays up to its failure", async () => {
  const db = await (await workspace()).migrated();
  const mind = scriptedMind({ select: vi.fn().mockRejectedValue(new Error("The provider is down.")) });
  expect(await replayed(db, { mind })).toMatchObject({
    reproduced: true,
    nodes: 5,
    cut_short: "The provider is down.",
  });
});

test("a browser walk replays with its model and site gone, names the first difference, and forks", async () => {
  const actions = [
    { action: "send_message", text: "first words" },
    { action: "move_around", direction: "left" },
    { action: "press_explore" },
  ];
  const model = await standInFor("ollama", { reply: walkerReply(actions) });
  const { cli, sql } = await workspace({ config: { llm_config: model.llmConfig } });
  const [{ session_id }] = (await cli(["run", "--reporter", "json"])).json().sessions;
  await model.close();
  const same = await cli(["replay", session_id], { env: { VOIDWALK_BROWSER: "/bin/false" } });
  expect([same.code, same.stdout]).toEqual([0, expect.stringContaining("Reproduced: 20 node executions")]);

  const flags = [
    "--fork-at",
    "2",
    "--mood",
    "Anxious",
    "--model",
    "offline",
    "--max-actions",
    "3",
    "--reporter",
    "json",
  ];
  const [fork] = (await cli(["replay", session_id, ...flags])).json().sessions;
  expect(fork).toMatchObject({ model: "offline", error: null });
  const rows = (table, columns, id) =>
    sql(`select ${columns} from ${table} where session_id = $1 order by id`, [id]);
  const deeds = (await rows("actions", "node, name, url", fork.session_id)).filter(
    ({ node }) => node === "execute_tool",
  );
  expect(deeds.slice(0, 2).map(({ name }) => name)).toEqual(["send_message", "move_around"]);
  expect(new URL(deeds[1].url).origin).toBe(new URL(fork.initial_url).origin);
  expect((await rows("reflections", "mood_before", fork.session_id))[2]).toEqual({ mood_before: "anxious" });
  expect(await rows("messages", "message", fork.session_id)).not.toContainEqual({ message: "first words" });

  await sql(
    "update actions set llm_answer = replace(llm_answer, 'curious', 'glum') where node = 'reflect' and step = 1",
  );
  const changed = await cli(["replay", session_id, "--reporter", "json"]);
  expect(changed.code).toBe(1);
  expect(changed.json().difference).toEqual({
    step: 1,
    node: "reflect",
    field: "result",
    stored: "Feels curious.",
    replayed: "Feels glum.",
  });
});

test("an option that changes a fork is refused without --fork-at", async () => {
  await expect(replaySession("3f2a", { maxActions: "3", reporter: "list" })).rejects.toThrow("Add --fork-at");
});

test("a campaign's walk is not forked, since the fork would post unreviewed", async () => {
  const db = await (await workspace()).migrated();
  const spec = aSpec({ labels: { campaign: "launch" }, limits: { actions: 1 } });
  await saveWalk(db, await walked({ spec, mind: scriptedMind() }));
  const recording = await Recording.read(db, spec.session_id);
  expect(() => planFork(recording, { step: 0, model: spec.model, writableHosts: [] })).toThrow(
    /campaign "launch".*without review/,
  );
});

test("a returning walker keeps its persona and its last five visits, even when their sessions are pruned", async () => {
  const db = await (await workspace()).migrated();
  let events;
  for (let visit = 1; visit <= 8; visit += 1) {
    const base = aSpec({
      limits: { actions: 1 },
      retained: visit === 1,
      returning: { name: "Ada", visits: 0, recollections: [] },
    });
    const spec = await withRecollections(db, { ...base, persona: { ...base.persona, age: 20 + visit } });
    events = await walked({
      spec,
      mind: scriptedMind({ summarize: async () => ({ summary: `Visit number ${visit}.` }) }),
    });
    await saveWalk(db, events);
    await pruneSessions(db, 1);
  }
  const [{ prompt }] = eventsOf(events, "step");
  expect(prompt).toContain("7 times");
  expect(prompt.match(/Visit number \d/g)).toEqual([3, 4, 5, 6, 7].map((visit) => `Visit number ${visit}`));
  expect(events[0].spec.persona.age).toBe(21);
  expect(await db.selectFrom("sessions").select("retained").execute()).toEqual([{ retained: true }]);
});

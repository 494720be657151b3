import { once } from "node:events";
import { createServer } from "node:http";
import { text as bodyOf } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { withCampaignLock } from "../../src/seeding/publish/lock.js";
import { previewPublishing, publishCampaign } from "../../src/seeding/publish/publish.js";
import { settleDrafts } from "../../src/seeding/publish/settle.js";
import { walkerReply } from "../support/stand-in/index.js";
import { sandboxFor, standInFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";
import { campaignWith } from "./publish-support.js";

const statesOf = (drafts) => drafts.map(({ state }) => state);

test("a 429 is tried again, and only what is approved and unchanged is posted", async () => {
  const sandbox = await sandboxFor({ messages: [], rateLimit: 1, rateWindowMs: 2_000 });
  const space = await workspace({ config: { writes_per_minute: 0 } });
  const texts = ["First.", "Second.", "Rejected on the way.", "Unread.", "long ".repeat(400)];
  const { campaign, options, drafts } = await campaignWith(space, { name: "c", url: sandbox.url }, texts);
  await space.sql("update drafts set state = 'draft' where text = 'Unread.'");
  const onEvent = ({ event }) => {
    if (event === "walk_start")
      void space.sql("update drafts set state = 'rejected' where text like 'Rejected%'");
  };
  const { sessions } = await publishCampaign({ ...options, onEvent }, campaign, {});
  expect(
    sandbox
      .casts()
      .map(({ text }) => text)
      .sort(),
  ).toEqual(["First.", "Second."]);
  expect(statesOf(await drafts())).toEqual(["published", "published", "rejected", "draft", "failed"]);
  expect(sessions.every(({ input_tokens }) => input_tokens === 0)).toBe(true);
});

test("an intent that cannot be checked is uncertain until its owner settles it", async () => {
  const sandbox = await sandboxFor({ messages: [] });
  const space = await workspace({ config: { wait_timeout: 0.1 } });
  const { campaign, options, drafts, ledger } = await campaignWith(space, { name: "c", url: sandbox.url }, [
    "a",
    "b",
  ]);
  await space.sql(
    "update drafts set state = 'publishing', sent_at = now(), sent_url = $1, sent_text = text",
    [`${sandbox.url}/`],
  );
  await publishCampaign(options, campaign, {});
  expect(statesOf(await drafts())).toEqual(["uncertain", "uncertain"]);
  expect(sandbox.casts()).toEqual([]);

  await expect(settleDrafts(space.store, "c", { posted: [1], retry: [9] })).rejects.toThrow("no draft 9");
  expect(await ledger()).toEqual([]);
  await settleDrafts(space.store, "c", { posted: [1], retry: [2] });
  expect(statesOf(await drafts())).toEqual(["published", "approved"]);
  expect(await ledger()).toMatchObject([{ text: "a", site_message_id: null }]);
  await withCampaignLock(space.store, "c", () =>
    expect(publishCampaign(options, campaign, {})).rejects.toThrow("Another process"),
  );
});

test("an interrupt before the first pass still tells which drafts are left", async () => {
  const space = await workspace();
  const { campaign, options } = await campaignWith(space, { name: "c" }, ["a", "b"]);
  const tally = await publishCampaign({ ...options, signal: AbortSignal.abort() }, campaign, { wait: true });
  expect(statesOf(tally.drafts)).toEqual(["approved", "approved"]);
});

test("a dry run applies the rules on hosts and offline text", async () => {
  const space = await workspace();
  const { campaign, options } = await campaignWith(space, { name: "c" }, ["a"]);
  const remote = { ...campaign, url: "https://site.invalid/" };
  const preview = (writable_hosts, how = {}) =>
    previewPublishing(space.store.db, { ...options.settings.config, writable_hosts }, remote, how);
  await expect(preview([])).rejects.toThrow("add site.invalid to writable_hosts");
  await expect(preview(["site.invalid"])).rejects.toThrow("--allow-offline-text");
  expect((await preview(["site.invalid"], { allowOfflineText: true })).plan.due).toHaveLength(1);
});

test("on another site a model posts the exact text once, and what does not show is uncertain", async () => {
  const posts = [];
  const server = createServer(async (request, response) => {
    if (request.method === "POST") posts.push(new URLSearchParams(await bodyOf(request)).get("words"));
    const form =
      "<form method=post><textarea name=words aria-label=Words></textarea><button>Post</button></form>";
    const shown = posts.filter((post) => !post.includes("moderated")).map((post) => `<p>${post}</p>`);
    response
      .setHeader("Content-Type", "text/html; charset=utf-8")
      .end(request.url === "/new" ? form : shown.join(""));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/`;
  const refTo = (prompt, role) => [...prompt.matchAll(new RegExp(`\\[(e\\d+)\\] ${role}`, "g"))].at(-1)?.[1];
  const script = walkerReply([
    { action: "type", ref: "textbox", text: "{{message}} and more" },
    { action: "type", ref: "textbox", text: "{{message}}" },
    { action: "press", key: "Backspace" },
    { action: "click", ref: "button" },
    { action: "click", ref: "button" },
    { action: "done", text: "Posted." },
  ]);
  const standIn = await standInFor("ollama", {
    reply(request) {
      const answer = script(request);
      return answer.ref ? { ...answer, ref: refTo(request.prompt, answer.ref) } : answer;
    },
  });
  const space = await workspace({ config: { wait_timeout: 5 } });
  const compose = { url: `${url}new`, instruction: "Use the form." };
  const definition = { name: "c", site: "web", url, compose, disclosure_tag: "[seeded]" };
  const texts = ["Grüße, 世界.", "This one is moderated."];
  const { campaign, options, drafts, ledger } = await campaignWith(space, definition, texts);
  expect(() => publishCampaign(options, campaign, {})).toThrow("--model");
  Object.assign(options.settings.config.llm_config, standIn.llmConfig);

  await publishCampaign(options, campaign, {});
  expect(posts.sort()).toEqual(texts.map((text) => `${text} [seeded]`));
  expect(statesOf(await drafts())).toEqual(["published", "uncertain"]);
  expect(await ledger()).toMatchObject([{ text: "Grüße, 世界. [seeded]", url }]);
});

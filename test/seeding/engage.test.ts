import { expect, test } from "vitest";
import { engageCampaign } from "../../src/seeding/engage/engage.js";
import { sandboxFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";
import { campaignWith } from "./publish-support.js";

const VISITOR = { text: "Is anyone else awake tonight?", x: 2000, y: -1500 };

async function repliers(own) {
  const sandbox = await sandboxFor({ messages: [VISITOR], still: true });
  const space = await workspace();
  const parts = await campaignWith(space, {
    name: "c",
    url: sandbox.url,
    disclosure_tag: "[seeded]",
    ...own,
  });
  await space.sql("update cast_members set reply_rate = 1, post_rate = 0, explore_rate = 0");
  return { sandbox, space, ...parts };
}

test("a reply waits for review, is then posted under its target, and cooldowns hold", async () => {
  const { sandbox, space, campaign, options, notes, drafts, ledger } = await repliers({});
  const [{ id }] = sandbox.casts();
  const { visits } = await engageCampaign(options, campaign, {});
  expect(visits.map(({ note }) => note)).toEqual([null, "It saw nothing left to answer."]);
  expect(await drafts()).toMatchObject([{ state: "draft", reply_to: VISITOR.text, reply_to_id: id }]);
  expect(sandbox.casts()).toHaveLength(1);

  await space.sql("update drafts set state = 'approved'");
  expect((await engageCampaign(options, campaign, {})).visits).toEqual([]);
  expect(notes).toContain("Every member is on cooldown.");
  const [, reply] = sandbox.casts();
  expect(await ledger()).toMatchObject([{ site_message_id: reply.id, reply_to_id: id }]);
  expect(reply.text).toMatch(/\[seeded]$/);
  expect(Math.hypot(reply.x - VISITOR.x, reply.y - VISITOR.y)).toBeLessThan(200);
});

test("without review a loop posts at once, never answers itself, and ends at an interrupt", async () => {
  const engage = { members_per_cycle: 1, member_cooldown: "0", cycle_cooldown: "0" };
  const { sandbox, campaign, options, ledger } = await repliers({ review: false, engage });
  const interrupt = new AbortController();
  let cycles = 0;
  const notify = (line) => {
    if (line.startsWith("The next cycle")) cycles += 1;
  };
  const onEvent = ({ event }) => cycles === 2 && event === "reflection" && interrupt.abort();
  const { visits } = await engageCampaign(
    { ...options, notify, onEvent, signal: interrupt.signal },
    campaign,
    { loop: true },
  );
  expect(visits.map(({ draft_id }) => draft_id)).toEqual([1, null]);
  expect(sandbox.casts()).toHaveLength(2);
  expect(await ledger()).toHaveLength(1);
});

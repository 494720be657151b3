import { expect, test } from "vitest";
import { squeezed } from "../../src/seeding/publish/listing.js";
import { sandboxFor } from "../support/walks.js";
import { workspace } from "../support/workspace.js";
import { campaignWith, publishWithKills } from "./publish-support.js";

test("100 drafts, killed five times, are each on the site once and in the ledger", {
  timeout: 400_000,
}, async () => {
  const sandbox = await sandboxFor({ messages: ["Here before."], replyDelayMs: 100, still: true });
  const space = await workspace({ config: { writes_per_minute: 0, wait_timeout: 10 } });
  const texts = Array.from({ length: 100 }, (_, index) =>
    index % 4
      ? `Note ${index}, long enough for the site to wrap it anew.`
      : `${"夜空に浮かぶ言葉".repeat(4)}${index}`,
  );
  const definition = { name: "kills", url: sandbox.url, disclosure_tag: "[seeded]", cast: { size: 3 } };
  const { file, drafts, ledger } = await campaignWith(space, definition, texts);
  const gained = () => sandbox.casts().slice(1);

  const { strandedIds, last } = await publishWithKills(space, file, () => gained().length, {
    kills: 5,
    total: 100,
  });

  expect(last.code, last.stdout + last.stderr).toBe(0);
  expect(
    gained()
      .map(({ text }) => squeezed(text))
      .sort(),
  ).toEqual(texts.map((text) => squeezed(`${text}[seeded]`)).sort());
  const entries = await ledger();
  expect(entries.map((entry) => [entry.site_message_id, squeezed(entry.text)]).sort()).toEqual(
    gained()
      .map((cast) => [cast.id, squeezed(cast.text)])
      .sort(),
  );
  expect(new Set((await drafts()).map(({ state }) => state))).toEqual(new Set(["published"]));
  expect(strandedIds.size).toBeGreaterThan(0);
  expect(new Set(entries.map(({ url }) => url)).size).toBe(100);
});

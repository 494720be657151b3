import { setTimeout as sleep } from "node:timers/promises";
import { ERRANDS } from "../../src/cli/errands.js";
import { Random } from "../../src/persona/random.js";
import { openCampaign } from "../../src/seeding/campaign.js";
import { topUpCast } from "../../src/seeding/cast/top-up-cast.js";
import { readCast, readDrafts, readLedger } from "../../src/store/seeding/read.js";

/** A campaign with its cast, and these texts as approved drafts. */
export async function campaignWith(space, definition, texts = [], flags = {}) {
  const file = space.write(`${definition.name}.yaml`, { cast: { size: 2 }, ...definition });
  const db = await space.migrated();
  const campaign = await openCampaign(db, file);
  const settings = space.settings(flags);
  const { signal } = new AbortController();
  await topUpCast({ db, campaign, settings: space.settings(), signal });
  const cast = await readCast(db, campaign.name);
  const rows = texts.map((text, index) => ({
    campaign: campaign.name,
    member_id: cast[index % cast.length].member_id,
    text,
    language: "English",
    model: "offline",
    state: "approved",
  }));
  if (rows.length > 0) await db.insertInto("drafts").values(rows).execute();
  const notes = [];
  return {
    file,
    campaign,
    notes,
    options: { settings, signal, notify: (line) => notes.push(line), onEvent: () => {}, errands: ERRANDS },
    drafts: () => readDrafts(db, campaign.name),
    ledger: () => readLedger(db, campaign.name),
  };
}

/** Runs `publish` and kills it at seeded moments, each a little after the site has gained some message. */
export async function publishWithKills(space, file, gained, { kills, total }) {
  const random = new Random("kills");
  const moments = random
    .shuffle(Array.from({ length: total * 0.9 }, (_, index) => index + 1))
    .slice(0, kills)
    .sort((a, b) => a - b);
  const strandedIds = new Set();
  for (const moment of moments) {
    const least = Math.max(moment, gained() + 1);
    const { child, done, output } = space.start(["seeding", "publish", file]);
    while (gained() < least) {
      await sleep(20);
      if (child.exitCode !== null) throw new Error(`It ended by itself. ${output.stdout} ${output.stderr}`);
    }
    await sleep(random.integer(0, 150));
    child.kill("SIGKILL");
    await done;
    for (const { draft_id } of await space.sql("select draft_id from drafts where state = 'publishing'"))
      strandedIds.add(draft_id);
  }
  return { moments, strandedIds, last: await space.cli(["seeding", "publish", file, "--reporter", "json"]) };
}

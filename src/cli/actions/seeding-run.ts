import { topUpCast } from "../../seeding/cast/top-up-cast.js";
import { readDrafts } from "../../store/seeding/read.js";
import { print, programHint } from "../output.js";
import type { PublishFlags } from "./seeding-publish.js";
import { castLine, draftLine, withTopUp, writeDrafts } from "./seeding-write.js";

/** Takes a campaign as far as it can go without its owner. */
export async function run(file: string, flags: PublishFlags): Promise<void> {
  const { waiting, isReady } = await withTopUp(file, flags, async (topUp) => {
    const { db, campaign, dryRun } = topUp;
    const sources = await topUpCast(topUp);
    print(castLine(sources, dryRun));
    const unwritten = dryRun ? sources.length * campaign.brief.drafts_per_member : 0;
    const hasCast = !dryRun || sources.length < campaign.cast.size;
    const drafted = hasCast ? await writeDrafts(topUp) : { missing: 0, written: 0, short: [] };
    print(draftLine(topUp, { ...drafted, missing: drafted.missing + unwritten }));

    const states = (await readDrafts(db, campaign.name)).map(({ state }) => state);
    const waiting = campaign.review ? states.filter((state) => state === "draft").length : 0;
    const isOpen = states.some((state) => ["approved", "publishing", "uncertain", "failed"].includes(state));
    return { waiting, isReady: isOpen || (!campaign.review && states.includes("draft")) };
  });

  // Publishing ends by saying how many wait for review.
  if (isReady) await (await import("./seeding-publish.js")).publish(file, flags);
  else if (waiting > 0) print(`Waiting for review: ${waiting}.`);
  else if (!flags.dryRun) print("Nothing is left to publish.");
  if (waiting > 0) sayHowToReview(file);
}

function sayHowToReview(file: string): void {
  const quoted = /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
  const review = `  ${programHint(`seeding review ${quoted}`)}`;
  print(
    [
      "Review them with one of these, then run this again to publish:",
      review,
      `${review} --export drafts.csv   # edit it, then --import drafts.csv`,
      `${review} --approve-all`,
    ].join("\n"),
  );
}

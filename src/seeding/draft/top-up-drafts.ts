import { UsageError } from "../../config/errors.js";
import { Random } from "../../persona/random.js";
import { toppingUp } from "../../store/seeding/lock.js";
import { readCast, readDrafts } from "../../store/seeding/read.js";
import type { Draft, Member } from "../../store/seeding/tables.js";
import { connectAuthor } from "../author.js";
import type { TopUp } from "../cast/top-up-cast.js";
import { Gates } from "../gates/gates.js";
import { siteContent } from "../site-content.js";
import { writeMessage } from "./write-message.js";

/** A member that the gates refuse this often in a row has run out of things to say. */
const MISSES_IN_A_ROW = 2;

export interface Drafted {
  missing: number;
  written: number;
  /** Members left short, with the gates' last word. */
  short: { persona: string; missing: number; reason: string }[];
}

/** Writes what each member lacks, saving each draft as it comes. A rejected draft is replaced, and never repeated. */
export function topUpDrafts(
  topUp: TopUp,
  onDraft: (persona: string, text: string) => void,
): Promise<Drafted> {
  const { db, campaign, settings, signal, dryRun } = topUp;
  return toppingUp(db, campaign.name, async () => {
    const [cast, drafts] = [await readCast(db, campaign.name), await readDrafts(db, campaign.name)];
    if (cast.length === 0)
      throw new UsageError("cast_missing", `"${campaign.name}" has no cast yet. Run seeding cast first.`);
    const writers = cast.map((member) => writerOf(member, drafts, campaign.brief.drafts_per_member));
    const missing = writers.reduce((sum, writer) => sum + writer.missing, 0);
    if (dryRun || missing === 0) return { missing, written: 0, short: [] };

    const author = await connectAuthor(db, campaign, settings, signal);
    const known = [...drafts.map(({ text }) => text), ...(await siteContent(campaign, signal))];
    const desk = { campaign, author, gates: new Gates(campaign, known) };
    const atWork = () => writers.filter((writer) => writer.missing > 0 && writer.misses < MISSES_IN_A_ROW);
    let written = 0;
    // In rounds, so that a budget that runs out leaves everyone with about as many.
    for (let round = atWork(); round.length > 0; round = atWork()) {
      for (const writer of round) {
        signal.throwIfAborted();
        const { member, earlier } = writer;
        const random = new Random(campaign.seed, "draft", member.position, earlier.length, writer.misses);
        const result = await writeMessage(desk, { member, random, earlier });
        if (!result.ok) {
          writer.misses += 1;
          writer.reason = result.objection.reason;
          continue;
        }
        const state = campaign.review ? "draft" : "approved";
        await db
          .insertInto("drafts")
          .values({ ...result.draft, campaign: campaign.name, member_id: member.member_id, state })
          .execute();
        earlier.push(result.draft.text);
        writer.missing -= 1;
        writer.misses = 0;
        written += 1;
        onDraft(member.name, result.draft.text);
      }
    }
    const short = writers
      .filter((writer) => writer.missing > 0)
      .map(({ member, missing, reason }) => ({ persona: member.name, missing, reason }));
    return { missing, written, short };
  });
}

function writerOf(member: Member, drafts: readonly Draft[], wanted: number) {
  const own = drafts.filter(({ member_id }) => member_id === member.member_id);
  const kept = own.filter(({ state, engaged }) => state !== "rejected" && !engaged);
  const earlier = own.map(({ text }) => text);
  return { member, earlier, missing: Math.max(0, wanted - kept.length), misses: 0, reason: "" };
}

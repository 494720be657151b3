import { limitsFor } from "../../run/plan.js";
import { SANDBOX_URL } from "../../run/sandboxes.js";
import { runWalks } from "../../run/scheduler.js";
import { linkTo } from "../../sites/void-cast/position.js";
import { readCast, readDrafts } from "../../store/seeding/read.js";
import type { Draft } from "../../store/seeding/tables.js";
import type { TraceListener } from "../../trace/trace.js";
import { connectAuthor } from "../author.js";
import { type Desk, writeMessage } from "../draft/write-message.js";
import { Gates } from "../gates/gates.js";
import { type Cast, drifted, listCasts } from "../publish/listing.js";
import type { Pass } from "../publish/passes.js";
import { memberWalk } from "../publish/walks.js";
import { siteContent } from "../site-content.js";
import { ENGAGE, type Reading, SEEK } from "./errand.js";
import { ReplyTargets } from "./reply-targets.js";
import { chooseReturns, type Return } from "./returns.js";

const ACTIONS = { post: [SEEK], reply: [SEEK], explore: ["press_explore", "press_explore"] };
const MOST_WANTED = 20;

export interface ReturnVisit {
  member: string;
  aim: Return["aim"];
  /** The draft it wrote, if any. */
  draft_id: number | null;
  /** Why it wrote none although it meant to. */
  note: string | null;
}

interface Seen {
  id: string;
  text: string;
  url: string;
}

/** Members who are off cooldown read the site, one after another, and write drafts. */
export async function visitAndWrite(pass: Pass, report: (visit: ReturnVisit) => void): Promise<void> {
  const { runtime, campaign } = pass;
  const { signal, settings } = runtime;
  const { db } = runtime.store;
  const returns = chooseReturns(campaign, await readCast(db, campaign.name), Date.now());
  if (returns.length === 0) return runtime.notify("Every member is on cooldown.");

  const author = await connectAuthor(db, campaign, settings, signal);
  const drafts = await readDrafts(db, campaign.name);
  const casts = campaign.site === "web" ? null : await listCasts(campaign.url, signal);
  const content = casts?.map(({ text }) => text) ?? (await siteContent(campaign, signal));
  const desk = {
    campaign,
    author,
    gates: new Gates(campaign, [...drafts.map(({ text }) => text), ...content]),
  };
  const others = await db
    .selectFrom("drafts")
    .select(["sent_text", "reply_to", "reply_to_id"])
    .where("campaign", "!=", campaign.name)
    .where("sent_text", "is not", null)
    .execute();
  const targets = new ReplyTargets(drafts, others);

  for (const visit of returns) {
    const { member, aim, random } = visit;
    const seen = await read(
      pass,
      visit,
      aim === "reply" ? targets.rank(casts ?? []) : random.shuffle(casts ?? []),
    );
    if (!seen) return;
    const target = aim === "reply" ? targets.rank(seen)[0] : undefined;
    const { row, note } = await write(desk, visit, target, drafts);
    const draft_id = await db.transaction().execute(async (db) => {
      await db
        .updateTable("cast_members")
        .set({ last_engaged_at: new Date() })
        .where("member_id", "=", member.member_id)
        .execute();
      if (!row) return null;
      return (await db.insertInto("drafts").values(row).returning("draft_id").executeTakeFirstOrThrow())
        .draft_id;
    });
    if (target && row) targets.close(target);
    report({ member: member.name, aim, draft_id, note });
  }
}

/** The messages the member saw. Null when its walk broke off, which costs it no cooldown. */
async function read({ runtime, campaign, run, tally }: Pass, { member, aim }: Return, wanted: Cast[]) {
  const { config } = runtime.settings;
  const [near] = wanted;
  const data: Reading = {
    actions: campaign.site === "web" ? [] : ACTIONS[aim],
    wanted: wanted.slice(0, MOST_WANTED).map(({ id }) => id),
  };
  const spec = memberWalk({ config, campaign, run }, member, {
    ...(near && { url: linkTo(campaign.url ?? SANDBOX_URL, drifted(near)) }),
    errand: { kind: ENGAGE, data },
    limits: { ...limitsFor(config), actions: data.actions.length + 1 },
  });
  const seen: Seen[] = [];
  const onEvent: TraceListener = (event) => {
    if (event.event === "message_seen")
      seen.push({ id: event.site_message_id, text: event.text, url: event.url });
    runtime.onEvent(event);
  };
  const sessions = await runWalks(
    { ...runtime, onEvent },
    [{ ...spec, guards: { ...spec.guards, submits: 0 } }],
    false,
  );
  tally.sessions.push(...sessions);
  return sessions[0]?.exit_reason === "decide to close" ? seen : null;
}

async function write(desk: Desk, { member, aim, random }: Return, target: Seen | undefined, drafts: Draft[]) {
  if (aim === "explore") return { note: null };
  if (aim === "reply" && !target) return { note: "It saw nothing left to answer." };
  const { member_id } = member;
  const earlier = drafts.filter((draft) => draft.member_id === member_id).map(({ text }) => text);
  const written = await writeMessage(desk, { member, random, earlier, replyTo: target?.text });
  if (!written.ok) return { note: `Nothing it wrote passed the gates. ${written.objection.reason}` };
  const row = {
    ...written.draft,
    campaign: desk.campaign.name,
    member_id,
    engaged: true,
    state: desk.campaign.review ? ("draft" as const) : ("approved" as const),
    reply_to: target?.text,
    reply_to_id: target?.id,
    reply_to_url: target?.url,
  };
  return { row, note: null };
}

import type { Draft, Member } from "../../store/seeding/tables.js";
import type { Campaign } from "../campaign.js";
import { asPosted, type Gates, untagged } from "../gates/gates.js";
import { type Decision, gatesForEdits } from "./decisions.js";

export interface Reviewer {
  tell(text: string): void;
  /** Null when the input has ended. `start` is text to begin the answer with. */
  ask(question: string, start?: string): Promise<string | null>;
}

/** Shows each waiting draft and yields each decision as it is made, so that quitting loses none. */
export async function* reviewOneByOne(
  campaign: Campaign,
  cast: readonly Member[],
  drafts: readonly Draft[],
  { tell, ask }: Reviewer,
): AsyncGenerator<Decision> {
  const waiting = drafts.filter(({ state }) => state === "draft");
  const decided = new Map<Draft, Decision>();

  async function edit(draft: Draft): Promise<string | null> {
    const others = drafts.filter((other) => other !== draft).map((other) => decided.get(other) ?? other);
    const gates: Gates = await gatesForEdits(campaign, others);
    for (let text = draft.text; ; ) {
      text = untagged(campaign, (await ask("New text (empty to go back): ", text)) ?? "");
      if (!text) return null;
      const objection = gates.check(text);
      if (!objection) return text;
      tell(`${objection.reason}${objection.near ? ` That one is: ${objection.near}` : ""}`);
    }
  }

  async function decide(draft: Draft): Promise<Decision | "skip" | "quit"> {
    for (;;) {
      const answer = (await ask("[a]pprove, [e]dit and approve, [r]eject, [s]kip, [q]uit: ")) ?? "quit";
      const word = answer.trim().toLowerCase();
      const choice = ["approve", "edit", "reject", "skip", "quit"].find(
        (one) => word && one.startsWith(word),
      );
      if (choice === "skip" || choice === "quit") return choice;
      if (choice === "reject") return { draft, state: "rejected", text: draft.text };
      const text = choice === "edit" ? await edit(draft) : choice && draft.text;
      if (text) return { draft, state: "approved", text };
    }
  }

  for (const [index, draft] of waiting.entries()) {
    const name = cast.find(({ member_id }) => member_id === draft.member_id)?.name;
    const facts = [`${index + 1} of ${waiting.length}`, name, draft.language, draft.topic, draft.model];
    tell(`\n${facts.filter(Boolean).join(" · ")}`);
    if (draft.reply_to) tell(`In reply to: ${draft.reply_to}`);
    tell(`  ${asPosted(campaign, draft.text)}`);
    const decision = await decide(draft);
    if (decision === "quit") return;
    if (decision === "skip") continue;
    decided.set(draft, decision);
    yield decision;
  }
}

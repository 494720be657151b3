import { createInterface } from "node:readline";
import { loadSettings, type SettingFlags } from "../../config/settings.js";
import { fitted, printable } from "../../run/reporters/terminal-text.js";
import { type Campaign, readCampaign } from "../../seeding/campaign.js";
import { type Decision, isSent, saveDecisions, tally } from "../../seeding/review/decisions.js";
import { decisionsIn } from "../../seeding/review/import-sheet.js";
import { type Reviewer, reviewOneByOne } from "../../seeding/review/one-by-one.js";
import { draftsCsv } from "../../seeding/review/sheet.js";
import { readCast, readDrafts } from "../../store/seeding/read.js";
import type { Draft } from "../../store/seeding/tables.js";
import { withStore } from "../../store/store.js";
import { notify, print } from "../output.js";
import { writeOutput } from "../write-output.js";

interface ReviewFlags extends SettingFlags {
  export?: string;
  import?: string;
  approveAll?: boolean;
  dryRun?: boolean;
}

export async function review(file: string, flags: ReviewFlags): Promise<void> {
  const campaign = readCampaign(file);
  const settings = loadSettings({ ...flags, needsModel: false });
  await withStore(settings, notify, async ({ db }) => {
    const [cast, drafts] = [await readCast(db, campaign.name), await readDrafts(db, campaign.name)];
    if (drafts.length === 0)
      notify(`"${campaign.name}" has no drafts yet. Run seeding cast, then seeding draft.`);
    if (flags.export !== undefined) {
      const open = drafts.filter(({ state }) => !isSent(state));
      if (flags.dryRun) return print(`Would write ${open.length} drafts to ${flags.export}.`);
      writeOutput(draftsCsv(open, cast), flags.export, settings.home, "drafts.csv");
      return notify(
        "Set each state to approved or rejected, edit any text, and apply the file with --import.",
      );
    }

    const made: Decision[] = [];
    const save = async (decisions: Decision[]) => {
      if (!flags.dryRun) await saveDecisions(db, decisions);
      for (const decision of decisions) made.push(decision);
    };
    const waiting = drafts.filter(({ state }) => state === "draft");
    if (flags.import !== undefined) await save(await imported(flags.import, campaign, drafts));
    else if (flags.approveAll)
      await save(waiting.map((draft) => ({ draft, state: "approved", text: draft.text })));
    else {
      await atTerminal(async (reviewer) => {
        for await (const decision of reviewOneByOne(campaign, cast, drafts, reviewer)) await save([decision]);
      });
    }
    if (flags.dryRun) {
      for (const { draft, state, text } of made)
        print(fitted(`${draft.draft_id}: ${draft.state} → ${state}: ${text}`));
    }
    const after = new Map(made.map(({ draft, state }) => [draft, state]));
    const left = drafts.filter((draft) => (after.get(draft) ?? draft.state) === "draft").length;
    print(`${flags.dryRun ? "Dry run, nothing saved: " : ""}${tally(made)}. Waiting for review: ${left}.`);
  });
}

async function imported(file: string, campaign: Campaign, drafts: readonly Draft[]): Promise<Decision[]> {
  const { decisions, damagedRows } = await decisionsIn(file, campaign, drafts);
  if (damagedRows.length > 0) {
    const rows = `${damagedRows.slice(0, 10).join(", ")}${damagedRows.length > 10 ? ` and ${damagedRows.length - 10} more` : ""}`;
    notify(
      `The file's encoding spoiled the text of row ${rows}. Those drafts keep their text. Save as CSV UTF-8 to edit them.`,
    );
  }
  return decisions;
}

async function atTerminal(work: (reviewer: Reviewer) => Promise<void>): Promise<void> {
  const terminal = Boolean(process.stdin.isTTY && process.stderr.isTTY);
  const lines = createInterface({ input: process.stdin, output: process.stderr, terminal });
  const answers = lines[Symbol.asyncIterator]();
  // Ctrl-C ends the input, like quit.
  lines.on("SIGINT", () => lines.close());
  let isOpen = terminal;
  lines.on("close", () => {
    isOpen = false;
  });
  async function ask(question: string, start = ""): Promise<string | null> {
    if (isOpen) {
      lines.setPrompt(question);
      lines.prompt();
      lines.write(printable(start));
    } else notify(question);
    const { done, value } = await answers.next();
    return done ? null : value;
  }
  await work({ tell: notify, ask }).finally(() => lines.close());
}

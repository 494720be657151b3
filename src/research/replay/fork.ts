import { randomUUID } from "node:crypto";
import { z } from "zod";
import { UsageError } from "../../config/errors.js";
import type { ModelSpec } from "../../config/model-spec.js";
import type { Mind, Question } from "../../mind/mind.js";
import { type Mood, moodSchema, startingMood } from "../../persona/mood.js";
import { newRun } from "../../run/plan.js";
import type { ErrandBuilder } from "../../run/runtime.js";
import type { Site } from "../../sites/site.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import { Recording } from "./recording.js";
import { replayMind } from "./replay-mind.js";
import { replaySite } from "./replay-site.js";

const forkSchema = z.object({ session_id: z.uuid(), step: z.int(), mood: moodSchema.optional() });

export interface ForkChanges {
  step: number;
  model: ModelSpec;
  mood?: string;
  /** Where the site is now, if it has moved. */
  url?: string;
  writableHosts: string[];
  maxActions?: number;
}

/** A new walk that repeats the first `step` actions from the trace, without doing them, and then goes on live. */
export function planFork(
  recording: Recording,
  { step, model, mood, url, writableHosts, maxActions }: ForkChanges,
): WalkSpec {
  const { spec } = recording;
  if (spec.labels.campaign !== undefined) {
    throw new UsageError(
      "fork_campaign",
      `This walk belongs to the campaign "${spec.labels.campaign}". A fork would post on its site without review, ` +
        "the disclosure tag or a row in the ledger. Use seeding engage to send a member back.",
    );
  }
  const place = recording.observation(step)?.url;
  if (!place || !recording.find("reflect", step)) {
    const last = recording.steps.findLast(({ node }) => node === "reflect")?.step;
    const remedy =
      last === undefined ? "This walker never saw the site." : `Choose a step from 0 to ${last}.`;
    throw new UsageError("fork_step", `The walk cannot be forked at step ${step}. ${remedy}`);
  }
  const actions = maxActions ?? spec.limits.actions;
  if (actions <= step)
    throw new UsageError("fork_step", `--max-actions counts the ${step} repeated actions too. Raise it.`);
  const session_id = randomUUID();
  const { pathname, search, hash } = new URL(place);
  return {
    ...spec,
    session_id,
    run: newRun("replay", spec.run.seed),
    persona: mood && step === 0 ? { ...spec.persona, mood } : spec.persona,
    model,
    url: url ? new URL(url).origin + pathname + search + hash : place,
    sandbox: spec.sandbox && !url ? { ...spec.sandbox, key: session_id } : undefined,
    writable_hosts: writableHosts,
    limits: { ...spec.limits, actions },
    // It recalls what the original recalled, and leaves no memory of its own.
    returning: spec.returning && { ...spec.returning, name: `${spec.returning.name} (fork ${session_id})` },
    retained: false,
    queue: undefined,
    labels: { forked_from: spec.session_id, fork_step: String(step) },
    errand: {
      kind: "fork",
      data: { session_id: spec.session_id, step, mood: mood ? startingMood(mood) : undefined },
    },
  };
}

export const forkErrand: ErrandBuilder = async (spec, { store }) => {
  const { session_id, step, mood } = forkSchema.parse(spec.errand?.data);
  const recording = await Recording.read(store.db, session_id);
  return {
    mind: (live) => forkMind(replayMind(recording), live, step, mood),
    site: (live) => forkSite(replaySite(recording), live, step),
    nextGoal: async ({ actionCount }) =>
      (actionCount <= step && recording.find("check_conditions", actionCount)?.detail.next_goal) || null,
  };
};

function forkMind(recorded: Required<Mind>, live: Mind, step: number, mood: Mood | undefined): Mind {
  const isPast = ({ situation }: Pick<Question<unknown>, "situation">) => situation.actionCount < step;
  // The new mood takes the place of the last one before the fork, so the walker carries it in.
  const moodAt = ({ situation }: Pick<Question<unknown>, "situation">) =>
    mood && situation.actionCount === step - 1
      ? { mood: mood.label, valence: mood.valence, arousal: mood.arousal }
      : {};
  const liveTurn = live.takeTurn?.bind(live);
  return {
    decide: recorded.decide,
    reflect: async (question) =>
      isPast(question)
        ? { ...(await recorded.reflect(question)), ...moodAt(question) }
        : live.reflect(question),
    select: (question) => (isPast(question) ? recorded : live).select(question),
    takeTurn:
      liveTurn &&
      (async (question) => {
        if (!isPast(question)) return liveTurn(question);
        const { reflection, choice } = await recorded.takeTurn(question);
        return { reflection: { ...reflection, ...moodAt(question) }, choice };
      }),
    summarize: (question) => live.summarize(question),
  };
}

function forkSite(recordedSite: Site, liveSite: Site, step: number): Site {
  return {
    description: liveSite.description,
    visit(context) {
      const [recorded, live] = [recordedSite.visit(context), liveSite.visit(context)];
      let isLive = false;
      const now = () => (isLive ? live : recorded);
      const toolNow = (name: string) => now().tools.find((tool) => tool.name === name);
      return {
        tools: live.tools.map((tool) => ({
          ...tool,
          isAvailable: () => toolNow(tool.name)?.isAvailable?.() ?? true,
          handler: async (args) =>
            (await toolNow(tool.name)?.handler(args)) ?? {
              ok: false,
              text: `${tool.name} was not on offer.`,
            },
        })),
        notes: live.notes,
        open: recorded.open,
        async observe() {
          if (!isLive && context.trace.step >= step) {
            isLive = true;
            const { ok, text } = await live.open();
            if (!ok) throw new Error(text);
          }
          return now().observe();
        },
        screenshot: async () => (await now().screenshot?.()) ?? "",
        close: () => live.close(),
      };
    },
  };
}

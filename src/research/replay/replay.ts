import { Browser } from "../../browser/browser.js";
import { configSchema } from "../../config/schema.js";
import { Budget } from "../../mind/meter.js";
import { WritePacer } from "../../sites/write-pacer.js";
import { type EventOf, eventsOf } from "../../trace/events.js";
import { startOf } from "../../trace/outcome.js";
import { Trace } from "../../trace/trace.js";
import { walk } from "../../walker/walk.js";
import type { RecordedStep, Recording } from "./recording.js";
import { replayMind } from "./replay-mind.js";
import { replaySite } from "./replay-site.js";

const MINUTES = 600;

export interface Difference {
  step: number;
  node: string;
  field: string;
  /** The first line that differs, on each side. */
  stored: string;
  replayed: string;
}

export interface ReplayResult {
  session_id: string;
  reproduced: boolean;
  /** Node executions that came out the same. */
  nodes: number;
  /** Why the comparison ended early: clocks, budgets and failures are outside the graph. */
  cut_short: string | null;
  difference: Difference | null;
}

/** Runs the graph again from stored answers and observations. Nothing is stored, asked or opened. */
export async function replay(recording: Recording): Promise<ReplayResult> {
  const { spec } = recording;
  const trace = new Trace(spec.session_id, []);
  const mind = replayMind(recording);
  const askedTogether = recording.steps.some(({ detail }) => detail.single_call);
  await walk({
    spec: { ...spec, screenshots: false, limits: { ...spec.limits, minutes: MINUTES } },
    trace,
    site: replaySite(recording),
    mind: askedTogether ? mind : { ...mind, takeTurn: undefined },
    errand: {
      nextGoal: async () => recording.find("check_conditions", trace.step)?.detail.next_goal ?? null,
    },
    // The recorded site uses none of these.
    browser: new Browser({ browser: "", driver: "" }, false),
    wording: configSchema.parse({}).status_config,
    pacer: new WritePacer(0),
    credentials: {},
    downloadFolder: "",
    invite: () => ({ refusal: "This is a replay." }),
    runBudget: new Budget("run", spec.limits),
    interrupt: new AbortController().signal,
  });

  const cutAt = recording.steps.findIndex(({ detail }) => detail.cut_short);
  const stored = cutAt < 0 ? recording.steps : recording.steps.slice(0, cutAt);
  const replayed = eventsOf(trace.events, "step");
  const differences = [
    compare(
      { step: 0, node: "walk_start" },
      { system_prompt: [recording.systemPrompt, startOf(trace.events).system_prompt] },
    ),
    ...stored.map((step, index) => compareStep(step, replayed[index])),
  ];
  const first = differences.findIndex((difference) => difference !== null);
  const hasEnded = recording.steps.at(-1)?.node === "summarize";
  return {
    session_id: spec.session_id,
    reproduced: first < 0,
    nodes: first < 0 ? stored.length : Math.max(0, first - 1),
    cut_short: recording.steps[cutAt]?.function_result ?? (hasEnded ? null : "The process ended."),
    difference: differences[first] ?? null,
  };
}

function compareStep(stored: RecordedStep, replayed: EventOf<"step"> | undefined): Difference | null {
  return compare(
    { step: stored.step ?? 0, node: stored.node ?? stored.name },
    {
      node: [stored.name, replayed?.tool ?? replayed?.node],
      prompt: [stored.llm_prompt, replayed?.prompt],
      answer: [stored.llm_answer, replayed?.answer],
      reason: [stored.llm_reason, replayed?.reason],
      result: [stored.function_result, replayed?.result],
    },
  );
}

type Pair = [stored: string | null | undefined, replayed: string | null | undefined];

function compare(place: Pick<Difference, "step" | "node">, fields: Record<string, Pair>): Difference | null {
  for (const [field, pair] of Object.entries(fields)) {
    const [stored = [], replayed = []] = pair.map((text) => (text ?? "").split("\n"));
    const line = (stored.length > replayed.length ? stored : replayed).findIndex(
      (_line, index) => stored[index] !== replayed[index],
    );
    if (line >= 0) return { ...place, field, stored: stored[line] ?? "", replayed: replayed[line] ?? "" };
  }
  return null;
}

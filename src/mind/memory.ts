import { z } from "zod";
import type { ToolResult } from "../trace/observation.js";
import { clip, singleLine } from "../trace/text.js";
import type { Choice } from "./choice.js";

const KEPT = { recent: 6, said: 5, learned: 5 };

/** What a walker carries between turns. Every part is bounded, however long the walk. */
export const memorySchema = z.object({
  recent: z.array(
    z.object({
      action: z.string(),
      args: z.string(),
      ok: z.boolean(),
      advanced: z.boolean(),
      result: z.string(),
    }),
  ),
  said: z.array(z.string()),
  learned: z.array(z.object({ topic: z.string(), fact: z.string() })),
  /** How often each tool was used. */
  counts: z.record(z.string(), z.int()),
});

export type Memory = z.output<typeof memorySchema>;

export function emptyMemory(saidBefore: readonly string[] = []): Memory {
  return { recent: [], said: saidBefore.slice(-KEPT.said), learned: [], counts: {} };
}

export function remember(
  memory: Memory,
  { action, args }: Choice,
  outcome: ToolResult,
  hasViewChanged = false,
): Memory {
  const { ok, text, said, learned } = outcome;
  // Talking changes the view too, and gets a walker no further.
  const advanced = outcome.finishes !== undefined || (hasViewChanged && !said);
  const deed = {
    advanced,
    action,
    args: brief(Object.values(args).join(", "), 80),
    ok,
    result: brief(text, 160),
  };
  const facts = memory.learned.filter(({ topic }) => topic !== learned?.topic);
  if (learned) facts.push({ topic: learned.topic, fact: brief(learned.fact, 240) });
  return {
    recent: [...memory.recent, deed].slice(-KEPT.recent),
    said: said ? [...memory.said, brief(said, 160)].slice(-KEPT.said) : memory.said,
    learned: facts.slice(-KEPT.learned),
    counts: { ...memory.counts, [action]: (memory.counts[action] ?? 0) + 1 },
  };
}

function brief(text: string, length: number): string {
  return clip(singleLine(text), length);
}

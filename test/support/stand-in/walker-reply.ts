import type { StandInRequest } from "./index.js";

type Action = { action: string } & Record<string, unknown>;

/** Answers a walker's four questions. Each persona opens the site, takes `actions` in order and leaves. */
export function walkerReply(actions: readonly Action[] = []) {
  const taken = new Map<string, number>();
  return ({ system, prompt, messages, schema }: StandInRequest): object => {
    const shape = prompt.slice(prompt.lastIndexOf("\n") + 1);
    if (shape.includes('"open"')) return { reason: "It sounds interesting.", open: true };
    if (shape.includes('"thought"')) {
      return { thought: "I wonder who else is here.", mood: "curious", valence: 0.4, arousal: 0.5 };
    }
    if (shape.includes('"summary"')) return { summary: "I looked around. I might come back." };
    if (!shape.includes('"action"')) throw new Error(`Not a walker's question: ${shape}`);

    // A refused action is not repeated: the re-ask gets the next one.
    const turn = taken.get(system) ?? 0;
    taken.set(system, turn + 1);
    const reason = messages.length > 1 ? "Then something else." : "I feel like it.";
    return { ...unusedFields(schema), reason, ...(actions[turn] ?? { action: "leave" }) };
  };
}

/** A provider that enforces the schema fills in every field. */
function unusedFields(schema: StandInRequest["schema"]) {
  const fields = Object.entries<{ enum?: string[] }>(schema?.properties ?? {});
  return Object.fromEntries(fields.map(([name, field]) => [name, field.enum?.at(-1) ?? ""]));
}

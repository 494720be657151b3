import type { Evaluator, Visitor } from "./shapes.js";

export function visitorPortrait(visitor: Visitor): string {
  return portrait(
    `You are ${visitor.name}${visitor.age ? `, ${visitor.age} years old` : ""}.`,
    fact("Who you are", visitor.role),
    list("What you want from a site", visitor.goals),
    list("What moves you", visitor.motivations),
    list("What frustrates you", visitor.frustrations),
    list("How you browse", visitor.behaviours),
    list("Your accessibility needs", visitor.accessibility),
    fact("Your attachment to what the site stands for", visitor.cause_engagement),
    fact("How closely you check things", visitor.scrutiny),
    fact("Your confidence with technology", visitor.tech_confidence),
    fact("The kind of text you read best", visitor.reading_level),
    fact("How you talk", visitor.voice),
  );
}

export function evaluatorPortrait(evaluator: Evaluator): string {
  const { technical } = evaluator;
  return portrait(
    `You are ${evaluator.display_name ?? evaluator.name}.`,
    fact("Who you are", evaluator.description),
    fact("Your background", evaluator.background),
    list("What you want from a site", evaluator.goals),
    fact("Your experience with software", evaluator.expertise_level),
    technical === undefined ? null : `You are ${technical ? "a" : "not a"} technical person.`,
  );
}

function portrait(...parts: (string | null)[]): string {
  return parts.filter(Boolean).join("\n");
}

function fact(label: string, value: string | undefined): string | null {
  return value ? `${label}: ${value}` : null;
}

function list(label: string, items: readonly string[]): string | null {
  return items.length ? [`${label}:`, ...items.map((item) => `- ${item}`)].join("\n") : null;
}

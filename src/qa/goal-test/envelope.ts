// The field names are QAgent's, so that what reads its output reads this.

export interface Envelope {
  goal: string | null;
  outcome: "pass" | "fail" | "error";
  evidence: string;
  turns: number;
  elapsedMs: number;
  /** A cost is null when the model has no known price. */
  driverCost: number | null;
  verifierCost: number | null;
  totalCost: number | null;
  driverTokens: number;
  verifierTokens: number;
  totalTokens: number;
  finalUrl: string | null;
  warnings: string[];
}

export function errorEnvelope(goal: string | null, evidence: string): Envelope {
  return {
    goal,
    outcome: "error",
    evidence,
    turns: 0,
    elapsedMs: 0,
    driverCost: 0,
    verifierCost: 0,
    totalCost: 0,
    driverTokens: 0,
    verifierTokens: 0,
    totalTokens: 0,
    finalUrl: null,
    warnings: [],
  };
}

/** The totals of several tests, under the goal, outcome and evidence of the first that went worst. */
export function overall(tests: readonly Envelope[]): Envelope {
  const withOutcome = (wanted: Envelope["outcome"]) => tests.find(({ outcome }) => outcome === wanted);
  const worst =
    withOutcome("error") ?? withOutcome("fail") ?? tests[0] ?? errorEnvelope(null, "No test ran.");
  const sum = (field: keyof Envelope) => tests.reduce((total, test) => total + Number(test[field]), 0);
  const cost = (field: keyof Envelope) => (tests.some((test) => test[field] === null) ? null : sum(field));
  return {
    goal: worst.goal,
    outcome: worst.outcome,
    evidence: worst.evidence,
    turns: sum("turns"),
    elapsedMs: sum("elapsedMs"),
    driverCost: cost("driverCost"),
    verifierCost: cost("verifierCost"),
    totalCost: cost("totalCost"),
    driverTokens: sum("driverTokens"),
    verifierTokens: sum("verifierTokens"),
    totalTokens: sum("totalTokens"),
    finalUrl: worst.finalUrl,
    warnings: tests.flatMap(({ warnings }) => warnings),
  };
}

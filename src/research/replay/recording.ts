import { UsageError } from "../../config/errors.js";
import { type Row, readSession } from "../../store/read-session.js";
import type { Database } from "../../store/tables.js";
import { stepDetailSchema } from "../../trace/events.js";
import { type WalkSpec, walkSpecSchema } from "../../trace/walk-spec.js";

export type RecordedStep = Omit<Row<"actions">, "detail"> & { detail: NonNullable<Row<"actions">["detail"]> };

/** A stored walk, as far as its graph is concerned. */
export class Recording {
  private constructor(
    readonly spec: WalkSpec,
    readonly systemPrompt: string | null,
    readonly steps: readonly RecordedStep[],
  ) {}

  static async read(db: Database, idOrPrefix: string): Promise<Recording> {
    const { session, actions } = await readSession(db, idOrPrefix);
    if (!session.spec) {
      const problem = `${session.session_id} came from void-walker, which did not store what its walkers saw.`;
      throw new UsageError("replay_unavailable", `${problem} Replay a walk that voidwalk ran.`);
    }
    const steps = actions.map((row) => ({ ...row, detail: stepDetailSchema.parse(row.detail ?? {}) }));
    return new Recording(walkSpecSchema.parse(session.spec), session.system_prompt, steps);
  }

  /** The execution of a node after so many actions. */
  find(node: string, step: number): RecordedStep | undefined {
    return this.steps.find((candidate) => candidate.node === node && candidate.step === step);
  }

  /** The view after so many actions. */
  observation(step: number) {
    return this.find(step === 0 ? "observe_website" : "execute_tool", step)?.detail.observation;
  }
}

import { UsageError } from "../../config/errors.js";
import type { Choice } from "../../mind/choice.js";
import type { Question } from "../../mind/mind.js";
import type { Model } from "../../mind/model/model.js";
import type { Site, Visit } from "../../sites/site.js";
import { type Observation, type ObservedItem, observationSchema } from "../../trace/observation.js";
import type { Trace } from "../../trace/trace.js";
import { patiently } from "./final-page.js";
import { askForRepair, SKIP } from "./heal.js";
import { describeStep, findElement, type Step } from "./steps.js";

const MAX_REPAIRS_PER_STEP = 3;
const NO_MODEL = "Edit the step, or pass --model PROVIDER:NAME to have it healed.";

/** Plays saved steps as a walker's choices, and turns to a model only for one that no longer fits. */
export class Rerun {
  /** A sentence for each step that a model replaced, prepared or skipped. */
  readonly healed: string[] = [];
  #index = 0;
  #repairs = 0;
  /** What the action under way means for the current step. */
  #pending: "saved" | "replaces" | "prepares" | null = null;
  #refusal: string | null = null;
  #stuck: string | null = null;
  #visit: Visit | undefined;

  constructor(
    private readonly steps: readonly Step[],
    private readonly startUrl: string,
    private readonly connect: (() => Promise<Model>) | null,
  ) {}

  /** Why the steps were not all played, or null. */
  get failure(): string | null {
    return this.#stuck ?? (this.#step ? `The walk ended before ${this.#stepName}.` : null);
  }

  get #step(): Step | undefined {
    return this.steps[this.#index];
  }

  get #stepName(): string {
    return `step ${this.#index + 1} (${this.#step ? describeStep(this.#step) : "none"})`;
  }

  /** The site, looking again for a moment whenever the next step's element is not there yet. */
  watch(site: Site): Site {
    return {
      description: site.description,
      visit: (context) => {
        const visit = site.visit(context);
        this.#visit = visit;
        return {
          tools: visit.tools.map((tool) => ({
            ...tool,
            handler: async (args) => {
              const result = await tool.handler(args);
              this.#settle(result.ok ? null : context.trace.redact(result.text));
              return result;
            },
          })),
          get notes() {
            return visit.notes;
          },
          open: () => visit.open(),
          observe: () => this.#look(visit, context.trace, context.signal),
          screenshot: visit.screenshot?.bind(visit),
          pageText: visit.pageText?.bind(visit),
          close: () => visit.close(),
        };
      },
    };
  }

  async select(question: Question<Choice>): Promise<Choice> {
    // Still pending means that the tool refused its arguments, and never ran.
    if (this.#pending) this.#settle("Its values are not ones the action takes.");
    const step = this.#step;
    if (!step)
      return { reason: "Every saved step is done.", action: "done", args: { text: "Steps played." } };
    const args = this.#argsFor(step, question.situation.observation?.items ?? []);
    if (args && !this.#refusal) {
      this.#pending = "saved";
      return { reason: `Saved step ${this.#index + 1}.`, action: step.action, args };
    }
    return this.#heal(question, step, this.#refusal ?? "No single element fits that description.");
  }

  async #heal(question: Question<Choice>, step: Step, problem: string): Promise<Choice> {
    if (!this.connect) return this.#giveUp(`${problem} ${NO_MODEL}`);
    if (this.#repairs++ >= MAX_REPAIRS_PER_STEP)
      return this.#giveUp(`${problem} The model could not heal it.`);
    let model: Model;
    try {
      model = await this.connect();
    } catch (error) {
      if (error instanceof UsageError)
        return this.#giveUp(`${problem} No model could heal it: ${error.message}`);
      throw error;
    }
    const tools = (this.#visit?.tools ?? []).filter(
      (tool) => !["done", "report_problem"].includes(tool.name) && (tool.isAvailable?.() ?? true),
    );
    const later = this.steps.slice(this.#index + 1);
    const { choice, replacesStep } = await askForRepair(model, question, tools, { step, problem, later });
    if (choice.action === "give_up") return this.#giveUp(`${problem} The model gave up: ${choice.reason}`);
    if (choice.action !== SKIP) {
      this.#pending = replacesStep ? "replaces" : "prepares";
      return choice;
    }
    this.#noteHealed("skipped it");
    this.#advance();
    return this.select(question);
  }

  #giveUp(why: string): Choice {
    this.#stuck = `Saved ${this.#stepName} no longer fits the page. ${why}`;
    return { reason: this.#stuck, action: "give_up", args: { text: "A saved step no longer fits." } };
  }

  #settle(refusal: string | null): void {
    const pending = this.#pending;
    this.#pending = null;
    if (!pending) return;
    this.#refusal = refusal;
    if (refusal !== null) return;
    if (pending !== "saved")
      this.#noteHealed(pending === "replaces" ? "replaced it" : "added an action before it");
    if (pending !== "prepares") this.#advance();
  }

  #noteHealed(how: string): void {
    this.healed.push(`Healed ${this.#stepName}: the model ${how}.`);
  }

  #advance(): void {
    this.#index += 1;
    this.#repairs = 0;
    this.#refusal = null;
  }

  #look(visit: Visit, trace: Trace, signal: AbortSignal): Promise<Observation> {
    // Saved names hold placeholders where the page shows a credential.
    const read = async () => observationSchema.parse(trace.clean(await visit.observe()));
    const isReady = ({ items }: Observation) =>
      !this.#step || this.#stuck !== null || this.#argsFor(this.#step, items) !== null;
    return patiently(read, isReady, signal);
  }

  #argsFor({ action, element, url, ...fields }: Step, items: readonly ObservedItem[]) {
    const ref = element && findElement(element, items)?.ref;
    if (element && !ref) return null;
    const address = url?.startsWith("/") ? `${new URL(this.startUrl).origin}${url}` : url;
    const given = Object.entries({ ref, ...fields, url: address }).filter(([, value]) => value !== undefined);
    const takesText = action === "type" || action === "answer_dialog";
    return { ...(takesText ? { text: "" } : {}), ...Object.fromEntries(given) };
  }
}

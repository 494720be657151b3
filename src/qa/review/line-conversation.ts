import { createInterface, type Interface } from "node:readline";
import { clip } from "../../trace/text.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Conversation } from "./errand.js";
import type { Answer, Review } from "./review-format.js";
import { reviewText } from "./review-text.js";

const MAX_QUESTION_LENGTH = 2_000;

/** Questions from a terminal or a pipe, one to a line. */
export class LineConversation implements Conversation {
  #reader: { lines: Interface; iterator: AsyncIterator<string> } | undefined;

  constructor(
    private readonly spec: WalkSpec,
    private readonly show: (text: string) => void,
    private readonly input: NodeJS.ReadableStream & { isTTY?: boolean },
    private readonly prompts: NodeJS.WritableStream,
  ) {}

  showReview(review: Review): void {
    this.show(`\n${reviewText(review, this.spec)}\n`);
    if (this.input.isTTY) this.prompts.write('Ask about the page. "exit" or Ctrl-D ends the visit.\n');
  }

  async nextQuestion(signal: AbortSignal): Promise<string | null> {
    if (!this.#reader) {
      const lines = createInterface({ input: this.input, signal });
      this.#reader = { lines, iterator: lines[Symbol.asyncIterator]() };
    }
    for (;;) {
      if (this.input.isTTY) this.prompts.write("> ");
      const line = await this.#reader.iterator.next();
      if (line.done || /^\s*(exit|quit)\s*$/i.test(line.value)) return null;
      if (line.value.trim()) return clip(line.value.trim(), MAX_QUESTION_LENGTH);
    }
  }

  showAnswer({ question, answer }: Answer): void {
    this.show(`${this.input.isTTY ? "" : `> ${question}\n`}${this.spec.persona.name}: ${answer}\n`);
  }

  close(): void {
    this.#reader?.lines.close();
  }
}

import { createLogUpdate } from "log-update";
import picocolors from "picocolors";
import type { TraceEvent } from "../../trace/events.js";
import { eventDescriber } from "./describe-event.js";
import { fitted, padded, printable } from "./terminal-text.js";

const NAME_WIDTH = 12;
const REDRAW_MS = 100;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

interface Walker {
  name: string;
  mood: string;
  actions: string;
  limit: number;
  doing: string;
}

/** Progress on stderr: a line per event, and on a terminal a board of the running walkers beneath. */
export class Progress {
  readonly #walkers = new Map<string, Walker>();
  readonly #colours;
  readonly #board;
  readonly #describe;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly verbose: boolean,
  ) {
    this.#describe = eventDescriber(verbose);
    const isLive = Boolean(stream.isTTY && stream.columns) && process.env.TERM !== "dumb";
    this.#colours = picocolors.createColors(isLive && !process.env.NO_COLOR);
    // Hiding the cursor would leave it hidden after a kill.
    this.#board = isLive ? createLogUpdate(stream, { showCursor: true }) : undefined;
  }

  readonly note = (text: string): void => this.#print(printable(text));

  readonly onEvent = (event: TraceEvent): void => {
    const walker = this.#track(event);
    const text = this.#describe(event);
    if (event.event === "walk_end") this.#walkers.delete(event.session_id);
    if (!walker || !text) return;
    const width = this.#board && !this.verbose ? this.stream.columns - NAME_WIDTH - 11 : undefined;
    const id = this.#colours.dim(event.session_id.slice(0, 8));
    this.#print(`${id} ${this.#colours.cyan(padded(walker.name, NAME_WIDTH))} ${fitted(text, width)}`);
  };

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#board?.clear();
  }

  #track(event: TraceEvent): Walker | undefined {
    if (event.event === "walk_start") {
      const { persona, limits } = event.spec;
      this.#walkers.set(event.session_id, {
        name: persona.name,
        mood: persona.mood,
        actions: "",
        limit: limits.actions,
        doing: "",
      });
      if (this.#board) this.#timer ??= setInterval(() => this.#draw(), REDRAW_MS).unref();
    }
    const walker = this.#walkers.get(event.session_id);
    if (!walker) return undefined;
    walker.actions = `${event.step}/${walker.limit}`;
    if (event.event === "reflection") walker.mood = event.after.label;
    if (event.event === "step_start") walker.doing = event.starting;
    return walker;
  }

  #print(line: string): void {
    this.#board?.clear();
    this.stream.write(`${line}\n`);
    this.#draw();
  }

  #draw(): void {
    if (!this.#board) return;
    if (this.#walkers.size === 0) {
      this.#board.clear();
      return;
    }
    const spinner = this.#colours.magenta(
      SPINNER.charAt(Math.floor(Date.now() / REDRAW_MS) % SPINNER.length),
    );
    const doingWidth = Math.max(1, this.stream.columns - NAME_WIDTH - 25);
    const shown = [...this.#walkers.values()].slice(0, Math.max(1, Math.floor(this.stream.rows / 2)));
    const lines = shown.map(
      ({ name, mood, actions, doing }) =>
        `${spinner} ${padded(name, NAME_WIDTH)} ${padded(mood, 12)} ${padded(actions, 7)} ${this.#colours.dim(fitted(doing, doingWidth))}`,
    );
    const hidden = this.#walkers.size - shown.length;
    this.#board(["", ...lines, ...(hidden > 0 ? [`  and ${hidden} more`] : [])].join("\n"));
  }
}

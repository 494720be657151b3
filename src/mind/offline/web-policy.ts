import { Random } from "../../persona/random.js";
import type { ObservedItem } from "../../trace/observation.js";
import { type Choice, LEAVE } from "../choice.js";
import type { Option, Policy, Turn } from "./policy.js";
import { schemaPolicy } from "./schema-policy.js";
import { plausibleValue } from "./web-values.js";
import { counted, quote, spelled, stopped, times } from "./wording.js";

const DESTRUCTIVE =
  /\b(log ?(out|off)|sign ?(out|off)|delete|destroy|trash|remove|erase|wipe|revoke|deactivate|unsubscribe|(close|cancel) (my )?(account|subscription|order)|abmelden|löschen|supprimer|déconnexion|eliminar|cerrar sesión)\b/i;
const CLEARS_THE_WAY = /accept|agree|got it|\bok\b|close|dismiss|reject|no thanks|×/i;
const APPEAL_OF_LINKS: Readonly<Record<string, number>> = {
  "somewhere new": 5,
  "somewhere unfinished": 0.6,
  "somewhere finished": 0.02,
  here: 0.002,
  outside: 0,
};
/** The share of its action limit that every explorer uses. */
const SURE_STAY = 0.85;

interface Move extends Option {
  action: string;
}

const triesOf = ({ details }: ObservedItem) => Number(details?.tries ?? 0);
const is = (state: string, { details }: ObservedItem) => details?.states?.split(" ").includes(state) ?? false;
const isTextField = ({ kind, details }: ObservedItem) =>
  /^(textbox|searchbox|spinbutton)$/.test(kind) || (kind === "combobox" && details?.type !== undefined);
const looksDestructive = ({ text, details }: ObservedItem) =>
  DESTRUCTIVE.test(`${text} ${details?.href?.replace(/^\w+:\/\/[^/]+/, "").replace(/[_-]/g, " ") ?? ""}`);

/** Explores any website: it goes for what it has not tried. It judges nothing, so it reports and finishes nothing. */
export const webPolicy: Policy = {
  appraise(turn) {
    const result = turn.memory.recent.at(-1)?.result ?? "";
    if (!/Nothing happens|answered with the error/.test(result)) return schemaPolicy.appraise(turn);
    return [{ valence: -0.15, arousal: 0.1, thoughts: [`That went wrong: ${quote(result)}`] }];
  },
  consider: (tool, turn) =>
    draw(
      movesIn(turn).filter(({ action }) => action === tool.name),
      turn,
    ),
  recount: (action, count) => `chose to ${spelled(action)} ${times(count)}`,
};

/** Stands in for the general `select`, which tires of an action. On a website nearly everything is a click. */
export function explore(turn: Turn): Choice {
  const { tools, goal, actionCount, spec, random, profile } = turn;
  const mayTire = goal === null && actionCount >= spec.limits.actions * SURE_STAY;
  if (mayTire && random.chance(0.15 - 0.1 * profile.attention))
    return { reason: `After ${counted(actionCount, "step")} I have seen enough.`, action: LEAVE, args: {} };
  const move = draw(
    movesIn(turn).filter(({ action }) => tools.some(({ name }) => name === action)),
    turn,
  );
  if (move) return { reason: stopped(random.pick(move.reasons)), action: move.action, args: move.args };
  const reason = "I can find nothing more to do here.";
  return goal === null
    ? { reason, action: LEAVE, args: {} }
    : { reason, action: "give_up", args: { text: reason } };
}

function draw(moves: readonly Move[], { random }: Turn): Move | null {
  return moves.some(({ weight }) => weight > 0) ? random.weighted(moves, ({ weight }) => weight) : null;
}

function move(action: string, args: Move["args"], weight: number, reason: string): Move {
  return { action, args, weight, reasons: [reason] };
}

function movesIn(turn: Turn): Move[] {
  const { observation, spec, tools, memory } = turn;
  const text = observation?.text ?? "";
  if (tools.some(({ name }) => name === "answer_dialog") || text.startsWith("A dialog")) {
    const answer = DESTRUCTIVE.test(text) ? "dismiss" : "accept";
    return [
      move("answer_dialog", { answer, text: spec.persona.name }, 1, "The page wants an answer."),
      move("wait", {}, 1e-6, "These boxes keep coming."),
    ];
  }
  const items = observation?.items ?? [];
  const usable = items.filter(
    (item) => !is("disabled", item) && !is("covered", item) && !looksDestructive(item),
  );
  const mayLogIn =
    (memory.counts.login ?? 0) < 2 && items.some(({ details }) => details?.type === "password");
  return [
    move("login", {}, mayLogIn ? 1000 : 0, "I have an account here."),
    ...usable.flatMap((item) => movesOn(item, items, turn)),
    ...movesAround(items, turn),
  ];
}

function movesOn(item: ObservedItem, items: readonly ObservedItem[], turn: Turn): Move[] {
  const { spec, profile, random, memory, tools } = turn;
  const { ref, kind, text, details = {} } = item;
  if (kind === "text" || details.type === "file" || is("readonly", item)) return [];
  // Each walker has likings of its own that last the whole walk, so a group of them spreads out.
  const liking = 4 ** (new Random(spec.seed, "liking", kind, text, details.context ?? "").float() * 2 - 1);
  const novelty = triesOf(item) === 0 ? 1 : 0.01 / triesOf(item) ** 2;
  const last = memory.recent.at(-1);
  const lastField = items.find((other) => last?.ok && last.args.startsWith(`${other.ref},`));
  const isUnderWay = details.form !== undefined && lastField?.details?.form === details.form;
  const name = quote(text || kind);

  if (details.options || isTextField(item)) {
    const isWanting = details.options ? triesOf(item) === 0 : !details.value;
    const weight = isWanting && isUnderWay ? 300 : 2 * liking * novelty * profile.drives.speak ** 0.5;
    if (details.options) {
      const options = details.options.split("\n");
      const others = options.slice(1).filter((option) => option !== details.value);
      return [
        move(
          "select",
          { ref, text: random.pick(others.length > 0 ? others : options) },
          weight,
          `I will choose in ${name}.`,
        ),
      ];
    }
    const hasButton =
      details.form !== undefined &&
      items.some((other) => other.details?.submits && other.details.form === details.form);
    const needsEnter = lastField === item && (!hasButton || !tools.some((tool) => tool.name === "click"));
    return [
      move("type", { ref, text: plausibleValue(item, turn) }, weight, `I will fill in ${name}.`),
      move("press", { key: "Enter" }, needsEnter ? 30 : 0, "I will enter what I typed."),
    ];
  }

  if (details.leads) {
    const isDeadEnd = details.leads === "somewhere new" && triesOf(item) > 0;
    const appeal = isDeadEnd ? 0.001 : (APPEAL_OF_LINKS[details.leads] ?? 0) / (1 + triesOf(item));
    const weight = appeal * liking * profile.drives.roam ** 0.5;
    return [move("click", { ref }, weight, `I wonder what is behind ${name}.`)];
  }

  const mates = items.filter((other) => details.form !== undefined && other.details?.form === details.form);
  const hasBlanks = mates.some((other) => isTextField(other) && !other.details?.value);
  const isFilled = mates.some((other) => isTextField(other) && triesOf(other) > 0 && other.details?.value);
  const namesakes = items.filter((other) => other.kind === kind && other.text === text);
  const isInTheWay = CLEARS_THE_WAY.test(text) && items.some((other) => is("covered", other));
  // The twentieth "Add to cart" teaches less than the first.
  const sameness = namesakes.length ** 0.5 * (1 + namesakes.filter(triesOf).length);
  let weight = (8 * liking * novelty * profile.drives.inspect ** 0.5) / sameness;
  if (isInTheWay) weight = 100 * novelty;
  else if (details.submits && isFilled) weight = isUnderWay ? 30 : 30 * novelty;
  else if (details.submits && hasBlanks) weight *= 0.02;
  else if (is("required", item) && is("unchecked", item) && isFilled) weight = 300 * novelty;
  return [
    move(
      "click",
      { ref },
      weight,
      triesOf(item) ? `I will give ${name} another go.` : `I have not tried ${name} yet.`,
    ),
  ];
}

function movesAround(items: readonly ObservedItem[], { observation, memory, spec, tools }: Turn): Move[] {
  const text = observation?.text ?? "";
  const hasFailed = (action: string) => memory.recent.some((deed) => deed.action === action && !deed.ok);
  const isLoading = /\bloading\b/i.test(text) && !memory.recent.some(({ action }) => action === "wait");
  const canScroll = (direction: string) => text.includes(`: scroll ${direction})`) && !hasFailed("scroll");
  const isAtStart = observation?.url === spec.url;
  const isStuck = items.length > 0 && items.filter((item) => is("covered", item)).length > items.length / 2;
  const resting = items.find((item) => !is("covered", item));
  const moves = [
    move("wait", {}, isLoading ? 10 : 0, "It is still loading."),
    move("scroll", { direction: "down" }, canScroll("down") ? 5 : 0, "There is more below."),
    move("scroll", { direction: "up" }, canScroll("up") ? 0.1 : 0, "I will look at the top again."),
    move("press", { key: "Escape" }, isStuck ? 0.2 : 0, "Something is in the way."),
  ];
  // Clicks are withheld for a turn after a run of them. The turn is spent without losing the page.
  if (resting && !tools.some(({ name }) => name === "click"))
    return [...moves, move("hover", { ref: resting.ref }, 0.5, `I linger over ${quote(resting.text)}.`)];
  return [
    ...moves,
    move("back", {}, isAtStart || hasFailed("back") ? 0 : 0.15, "I will go back and try another way."),
    move("navigate", { url: spec.url }, isAtStart ? 0 : 0.02, "I will start again from the beginning."),
  ];
}

export interface Point {
  x: number;
  y: number;
}

export interface InputSource {
  type: string;
  id: string;
  parameters?: object;
  actions: object[];
}

/** WebDriver's codes for keys that type no character. */
export const KEYS: Readonly<Record<string, string>> = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Alt: "\uE00A",
  Escape: "\uE00C",
  Space: " ",
  PageUp: "\uE00E",
  PageDown: "\uE00F",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
  Meta: "\uE03D",
};

const whole = ({ x, y }: Point) => ({ x: Math.round(x), y: Math.round(y) });

export function pointer(
  pointerType: "mouse" | "touch",
  steps: readonly (Point | "down" | "up")[],
): InputSource {
  const actions = steps.map((step) =>
    typeof step === "string"
      ? { type: step === "down" ? "pointerDown" : "pointerUp", button: 0 }
      : { type: "pointerMove", ...whole(step), duration: 0 },
  );
  return { type: "pointer", id: pointerType, parameters: { pointerType }, actions };
}

export function wheel(at: Point, by: Point): InputSource {
  const { x: deltaX, y: deltaY } = whole(by);
  return { type: "wheel", id: "wheel", actions: [{ type: "scroll", ...whole(at), deltaX, deltaY }] };
}

export function typing(text: string): InputSource {
  return { type: "key", id: "keyboard", actions: [...text].flatMap((key) => keyboard([key]).actions) };
}

export function keyboard(keys: readonly string[]): InputSource {
  const values = keys.map((key) => KEYS[key] ?? key);
  const actions = [
    ...values.map((value) => ({ type: "keyDown", value })),
    ...values.toReversed().map((value) => ({ type: "keyUp", value })),
  ];
  return { type: "key", id: "keyboard", actions };
}

// What every walker does, in the product and in the baseline.

export const MESSAGES = 200;
export const MODEL_MS = 1_000;
export const ACTIONS = 20;

// Explore's glide is the only time the sandbox makes a visitor wait.
const GLIDE_MS = 800;

const ROUND = [
  { action: "send_message", text: "Is anyone else still awake out here tonight?" },
  { action: "move_around", direction: "right" },
  { action: "check_new_messages" },
  { action: "press_explore" },
  { action: "open_window", window: "about" },
  { action: "move_around", direction: "up" },
  { action: "send_message", text: "It is quieter over here, and I rather like it." },
  { action: "move_around", direction: "left" },
  { action: "check_new_messages" },
  { action: "press_explore" },
];

/** A walker's action at a turn, counted from 0. */
export function actionAt(turn) {
  const action = ROUND[turn % ROUND.length];
  return action.text ? { ...action, text: `${action.text} (${turn})` } : action;
}

/** One walk if only the model and the site took time: a decision, two calls an action, a summary, the glides. */
export function idealSeconds(actions) {
  const turns = Array.from({ length: actions }, (_, turn) => actionAt(turn));
  const glides = turns.filter(({ action }) => action === "press_explore").length;
  return ((2 + 2 * actions) * MODEL_MS + glides * GLIDE_MS) / 1000;
}

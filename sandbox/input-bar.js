import { html } from "./elements.js";
import { iconButton } from "./icon-button.js";
import { objectionTo } from "./wrap.js";

const SUCCESS_MS = 2_000;
const ERROR_MS = 3_000;
const RATE_LIMIT_MS = 5_000;

/** Resolves to null when the site accepted the message, and otherwise to what to show and for how long. */
async function post(text, { x, y }) {
  try {
    const response = await fetch("/api/cast", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ text, x, y }),
    });
    const { error } = await response.json();
    return response.ok ? null : { error, ms: response.status === 429 ? RATE_LIMIT_MS : ERROR_MS };
  } catch {
    return { error: "The message did not reach the server. Try again.", ms: ERROR_MS };
  }
}

function shareButton() {
  const { button, show } = iconButton("link");
  button.addEventListener("click", async () => {
    show("check", SUCCESS_MS);
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      show("x", SUCCESS_MS);
    }
  });
  return button;
}

/** Explore, share, the input and send, with refusals underneath. */
export function inputBar(view, nextDestination) {
  const explore = iconButton("shuffle").button;
  const send = iconButton("forward");
  const input = html("input", { type: "text", dir: "auto", placeholder: "Leave a few words here" });
  const refusal = html("p", { class: "refusal", role: "alert" });
  // The input is nested as deeply as on void-cast, so that a path from it to a refusal holds on both.
  const field = html("div", { class: "field" }, html("div", { class: "field" }, input, send.button));
  const bar = html("div", { class: "bar" }, explore, shareButton(), field);
  const dock = html("div", { class: "dock" }, bar);
  const state = { text: "", sending: false, error: null };
  let errorTimer;

  // As in a controlled React input, the state is the truth: a value set without an input event is lost.
  const update = (change) => {
    Object.assign(state, change);
    const objection = objectionTo(state.text);
    const complaint = (state.text.trim() && objection) || state.error;
    if (input.value !== state.text) input.value = state.text;
    input.disabled = state.sending;
    send.button.disabled = state.sending || objection !== null;
    refusal.textContent = complaint;
    if (complaint) dock.append(refusal);
    else refusal.remove();
  };

  const submit = async () => {
    if (send.button.disabled) return;
    clearTimeout(errorTimer);
    update({ sending: true, error: null });
    send.show("loader");
    const refused = await post(state.text, view.centre);
    if (refused) {
      update({ sending: false, error: refused.error });
      send.show("x", refused.ms);
      errorTimer = setTimeout(() => update({ error: null }), refused.ms);
    } else {
      update({ sending: false, text: "" });
      send.show("check", SUCCESS_MS);
    }
  };

  onEdit(input, (text) => update({ text }));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) submit();
  });
  send.button.addEventListener("click", submit);
  explore.addEventListener("click", () => view.glideTo(nextDestination()));
  update({});
  return dock;
}

/** Like React, ignores an input event that follows `input.value = …`: only real edits count. */
function onEdit(input, listener) {
  const native = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
  let known = "";
  Object.defineProperty(input, "value", {
    configurable: true,
    get: () => native.get.call(input),
    set: (value) => {
      known = String(value);
      native.set.call(input, value);
    },
  });
  input.addEventListener("input", () => {
    if (input.value === known) return;
    known = input.value;
    listener(known);
  });
}

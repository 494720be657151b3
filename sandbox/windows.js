import { html } from "./elements.js";

const WINDOWS = {
  about: [
    "This is voidwalk's practice site: a dark canvas where short messages drift.",
    "Drag to look around, or press the crossed arrows to jump somewhere else. What you write appears in the middle of your view. There are no names and no threads, so to answer someone, write next to them.",
    "The messages it starts with were written by a language model.",
  ],
  support: [
    "There is nothing to pay and nobody to call: this site runs on the machine of whoever started it.",
    "If a message is refused, the reason appears under the input. If a link never finishes loading, it points too far out. Start again from the front page.",
  ],
  terms: [
    "Anyone who can open this site can read what you write. Be kind, and keep private things to yourself.",
    "A message cannot be edited or removed. All of them are forgotten when the site stops.",
  ],
};

function open(name, opener) {
  const close = html("button", { type: "button", class: "round close" }, "✕");
  const paragraphs = WINDOWS[name].map((paragraph) => html("p", {}, paragraph));
  const content = html("div", { class: "modal-content" }, html("h2", {}, name), ...paragraphs);
  const dialog = html("div", { class: "window", role: "dialog", "aria-label": name }, close, content);
  const backdrop = html("div", { class: "backdrop" }, dialog);
  const showing = new AbortController();
  const dismiss = () => {
    showing.abort();
    backdrop.remove();
    opener.focus();
  };
  close.addEventListener("click", dismiss);
  backdrop.addEventListener("click", (event) => event.target === backdrop && dismiss());
  window.addEventListener("keydown", (event) => event.key === "Escape" && dismiss(), showing);
  document.body.append(backdrop);
  close.focus();
}

export function windowMenu() {
  const buttons = Object.keys(WINDOWS).map((name) => {
    const button = html("button", { type: "button" }, name);
    button.addEventListener("click", () => open(name, button));
    return button;
  });
  return html("nav", {}, ...buttons);
}

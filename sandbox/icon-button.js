import { html, svg } from "./elements.js";

const DRAWINGS = {
  shuffle: "M3 7h4l9 10h5M3 17h4l9-10h5M18 4l3 3-3 3M18 14l3 3-3 3",
  link: "M10 7H7a5 5 0 0 0 0 10h3M14 7h3a5 5 0 0 1 0 10h-3M8 12h8",
  forward: "M4 19c0-7 5-9 16-9M15 5l5 5-5 5",
  loader: "M12 4a8 8 0 1 1-8 8",
  check: "M5 13l4 4L19 7",
  x: "M6 6l12 12M18 6L6 18",
};

function icon(name) {
  // The class names are the only thing that tells void-cast's buttons apart.
  return svg(
    "svg",
    { class: `lucide lucide-${name}`, viewBox: "0 0 24 24" },
    svg("path", { d: DRAWINGS[name] }),
  );
}

/** A button with no label. `show` replaces its icon, for `ms` when given. */
export function iconButton(name) {
  const button = html("button", { type: "button", class: "round" }, icon(name));
  let timer;
  const show = (other, ms) => {
    clearTimeout(timer);
    button.replaceChildren(icon(other));
    if (ms) timer = setTimeout(() => show(name), ms);
  };
  return { button, show };
}

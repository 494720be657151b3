import { html } from "./elements.js";
import { destinations } from "./explore.js";
import { inputBar } from "./input-bar.js";
import { followCasts } from "./live.js";
import { drawMessage } from "./message.js";
import { positionOf } from "./position.js";
import { View } from "./view.js";
import { windowMenu } from "./windows.js";

async function loadCasts() {
  try {
    const response = await fetch("/api/casts");
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

async function start(main, centre) {
  const casts = await loadCasts();
  if (!casts) {
    main.querySelector(".notice").textContent = "The messages failed to load. Reload the page to try again.";
    return;
  }
  const view = new View(centre);
  const show = (cast, how) => view.cloud.append(drawMessage(cast, how));
  for (const cast of casts.toReversed()) show(cast, { arriving: false });
  followCasts(casts.length, show);
  const bar = inputBar(view, destinations(Number(document.documentElement.dataset.exploreSeed)));
  main.replaceChildren(view.canvas, html("h1", {}, "voidwalk sandbox"), windowMenu(), bar);
}

const centre = positionOf(location.pathname);
// A far or malformed link stays on the loading line, as it does on void-cast.
if (centre) start(document.querySelector("main"), centre);

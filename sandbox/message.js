import { svg } from "./elements.js";
import { drifted } from "./position.js";

const ARRIVAL_SCALE = 16;
const ARRIVAL_MS = 3_400;
const LINE_HEIGHT = 1.3;
const TINTS = ["#e9ecf5", "#b9cdf7", "#f0d9b5", "#c3e4d6", "#e6c6e0"];

/** A message's element, drifting since it was posted. One that has just arrived starts large. */
export function drawMessage(cast, { arriving }) {
  const lines = cast.text.split("\n");
  const tspans = lines.map((line, row) =>
    svg("tspan", { x: 0, y: (row - (lines.length - 1) / 2) * LINE_HEIGHT * cast.fontSize }, line),
  );
  const fill = TINTS[cast.text.length % TINTS.length];
  const text = svg("text", { "data-id": cast.id, "font-size": cast.fontSize, fill }, ...tspans);
  const postedAt = Date.parse(cast.createdAt);
  const shownAt = Date.now();

  // A loop for each message is wasteful, and is the load a walker meets on void-cast.
  const frame = () => {
    const now = Date.now();
    const distance = (cast.driftSpeed * (now - postedAt)) / 1000;
    const x = drifted(cast.x, Math.cos(cast.driftDirection) * distance);
    const y = drifted(cast.y, Math.sin(cast.driftDirection) * distance);
    const unsettled = arriving ? Math.max(0, 1 - (now - shownAt) / ARRIVAL_MS) : 0;
    const scale = 1 + (ARRIVAL_SCALE - 1) * unsettled ** 3;
    text.setAttribute("transform", `translate(${x},${y}) scale(${scale})`);
    if (cast.driftSpeed > 0 || unsettled > 0) requestAnimationFrame(frame);
  };
  frame();
  return text;
}

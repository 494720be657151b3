import { svg } from "./elements.js";
import { pathOf } from "./position.js";

const SCALE = 0.7;
const GLIDE_MS = 800;
// Chromium ignores history changes beyond 200 in ten seconds.
const PATH_INTERVAL_MS = 100;

/** The canvas and the point of it that is in the middle of the window. */
export class View {
  cloud = svg("g", { class: "cloud-group" });
  canvas = svg("svg", { class: "canvas" }, this.cloud);
  #glide = 0;
  #pathWrittenAt = 0;

  constructor(centre) {
    this.centre = centre;
    this.#draw();
    window.addEventListener("resize", () => this.#draw());
    this.canvas.addEventListener("pointerdown", (event) => this.#drag(event));
  }

  glideTo(target) {
    cancelAnimationFrame(this.#glide);
    const from = this.centre;
    const startedAt = performance.now();
    const step = () => {
      const progress = Math.min(1, (performance.now() - startedAt) / GLIDE_MS);
      const eased = progress * progress * (3 - 2 * progress);
      this.#moveTo({ x: from.x + (target.x - from.x) * eased, y: from.y + (target.y - from.y) * eased });
      if (progress < 1) this.#glide = requestAnimationFrame(step);
      else this.#writePath();
    };
    this.#glide = requestAnimationFrame(step);
  }

  #drag(down) {
    if (down.button !== 0) return;
    cancelAnimationFrame(this.#glide);
    const from = this.centre;
    const dragging = new AbortController();
    const follow = ({ clientX, clientY }) =>
      this.#moveTo({
        x: from.x - (clientX - down.clientX) / SCALE,
        y: from.y - (clientY - down.clientY) / SCALE,
      });
    const release = () => {
      dragging.abort();
      if (this.centre !== from) this.#writePath();
    };
    const options = { signal: dragging.signal };
    window.addEventListener("pointermove", follow, options);
    window.addEventListener("pointerup", release, options);
    window.addEventListener("pointercancel", release, options);
  }

  #moveTo(centre) {
    this.centre = centre;
    this.#draw();
    if (performance.now() - this.#pathWrittenAt >= PATH_INTERVAL_MS) this.#writePath();
  }

  #draw() {
    const left = window.innerWidth / 2 - this.centre.x * SCALE;
    const top = window.innerHeight / 2 - this.centre.y * SCALE;
    this.cloud.setAttribute("transform", `translate(${left},${top}) scale(${SCALE})`);
  }

  #writePath() {
    this.#pathWrittenAt = performance.now();
    history.replaceState(null, "", pathOf(this.centre));
  }
}

import type { Mind } from "../mind/mind.js";
import type { Site } from "../sites/site.js";
import type { Goal } from "../trace/walk-spec.js";
import type { WalkContext } from "./context.js";
import type { WalkerState } from "./state.js";

type Hook<T = void> = (state: WalkerState, walk: WalkContext) => Promise<T>;

/**
 * What a command adds to a walk, so that it needs no loop of its own. Hooks run inside nodes: their model calls are
 * metered by `walk.meter`, and what they emit to `walk.trace` is stored with the walk. A throw fails the walk.
 */
export interface Errand {
  /** Wraps or replaces the walk's mind. */
  mind?(mind: Mind): Mind;
  site?(site: Site): Site;
  /** Before the first decision. */
  beforeWalk?: Hook;
  /** Once the goals are used up. Null ends the walk. */
  nextGoal?: Hook<Goal | null>;
  /** While the page is still open, whatever `state.exit` says. Past the time limit, use `walk.interrupt`. */
  beforeClose?: Hook;
  /** After the summary, whatever `state.exit` says. */
  afterWalk?: Hook;
}

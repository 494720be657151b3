import type { ErrandBuilder } from "../run/runtime.js";

/** Every kind of errand that a spec may name. Each is imported when a walk first needs it. */
export const ERRANDS: Readonly<Record<string, ErrandBuilder>> = {
  "goal-test": async (spec, runtime) =>
    (await import("../qa/goal-test/errand.js")).goalTestErrand(spec, runtime),
  fork: async (spec, runtime) => (await import("../research/replay/fork.js")).forkErrand(spec, runtime),
  review: async (spec, runtime) => (await import("../qa/review/errand.js")).reviewErrand(spec, runtime),
  evaluate: async (spec, runtime) => (await import("../qa/evaluate/errand.js")).evaluateErrand(spec, runtime),
  questionnaires: async (spec, runtime) =>
    (await import("../research/instruments/errand.js")).questionnairesErrand(spec, runtime),
  publish: async (spec, runtime) =>
    (await import("../seeding/publish/canvas-errand.js")).canvasErrand(spec, runtime),
  "publish-web": async (spec, runtime) =>
    (await import("../seeding/publish/web-errand.js")).webErrand(spec, runtime),
  engage: async (spec, runtime) => (await import("../seeding/engage/errand.js")).engageErrand(spec, runtime),
};

import { BaseSequencer } from "vitest/node";

// A fresh clone has no timings to sort by, and a long file that starts last would run alone.
const SLOW = /publish-kill|findings\/shop|cli\/run|dashboard\/pages|run\/queue|faults\//;

export class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

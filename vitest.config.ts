import { defineConfig } from "vitest/config";
import { SlowestFirst } from "./test/support/slowest-first.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than CI has cores, since many tests wait on a timer or a process.
    maxWorkers: 3,
    // Importing LangChain anew for each file took a fifth of the run.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
  },
});

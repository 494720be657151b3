// The two arrangements that are compared. Each gets a fresh folder, canvas and model.

import { execFile } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { chromiumFlags } from "../dist/src/browser/chromium.js";
import { packagePath } from "../dist/src/config/package.js";
import { watch } from "./watch.js";
import { withWorld } from "./world.js";

export const CLI = packagePath("bin/voidwalk.js");

async function contend(name, options, start) {
  const folder = mkdtempSync(join(tmpdir(), "bench-"));
  // Under root, the embedded Postgres runs as another user.
  chmodSync(folder, 0o755);
  // None of the user's settings apply, so that no run reaches their database or model.
  const { PATH, VOIDWALK_BROWSER, VOIDWALK_DRIVER } = process.env;
  const env = { PATH, VOIDWALK_BROWSER, VOIDWALK_DRIVER, HOME: folder, TMPDIR: folder };
  try {
    const run = await withWorld(options, async (world) =>
      watch(await start(world, { cwd: folder, env }), { ...options, folder, env }),
    );
    const list = ({ parts }, digits) =>
      Object.entries(parts).map(([part, amount]) => `${part} ${amount.toFixed(digits)}`);
    console.error(`  ${name}: ${run.actions} actions in ${run.wallSeconds.toFixed(1)} s`);
    console.error(
      `    CPU seconds: ${list(run.cpu, 1).join(", ")}\n    peak MB: ${list(run.peak, 0).join(", ")}`,
    );
    for (const problem of new Set(run.problems)) console.error(`    failed: ${problem}`);
    return run;
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** `voidwalk run`, with its embedded Postgres. The tables exist beforehand, as in any run but a user's first. */
export function runProduct(options) {
  const { walkers, actions, parallel = true } = options;
  return contend("voidwalk", options, async ({ siteUrl, modelUrl, modelName }, place) => {
    const config = {
      root_url: siteUrl,
      writes_per_minute: 0,
      llm_config: { model_type: "ollama", model_name: modelName, base_url: modelUrl },
      walkers_config: { action_limit: actions, active_walkers_limit: walkers, total_walkers_limit: walkers },
      budget_config: { walk_token_limit: 10_000_000 },
    };
    writeFileSync(join(place.cwd, "bench.yaml"), JSON.stringify(config));
    await promisify(execFile)(process.execPath, [CLI, "db", "setup"], place);
    const flags = ["--config=bench.yaml", "--seed=bench", "--reporter=ndjson", `--parallel=${parallel}`];
    return [CLI, "run", `--walkers=${walkers}`, ...flags];
  });
}

export function runBaseline(options) {
  const { walkers, actions } = options;
  return contend("baseline", options, (world) => [
    packagePath("bench/baseline.js"),
    JSON.stringify({
      ...world,
      walkers,
      actions,
      flags: chromiumFlags("chromium", false, process.getuid() === 0),
    }),
  ]);
}

export function isWhole(run, { walkers, actions }) {
  return run.completed === walkers && run.actions === walkers * actions && run.problems.length === 0;
}

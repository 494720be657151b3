// Builds the package when npm packs it, or installs it from git.
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { npm_command, npm_config_ignore_scripts, npm_config_global, npm_config_global_prefix } = process.env;
const QUIETLY = ["--ignore-scripts", "--no-audit", "--no-fund"];

function npm(...args) {
  // `--global` is inherited through the environment, and would send the compilers to the global folder.
  const env = { ...process.env, npm_config_global: "false" };
  execFileSync("npm", args, { env, stdio: ["ignore", 2, 2] });
}

/** A global install from git first links the global folder to a clone, which npm then deletes. */
function linkToDoomedClone() {
  if (npm_config_global !== "true" || !process.env._PACOTE_NO_PREPARE_) return undefined;
  const link = join(npm_config_global_prefix, "lib/node_modules/voidwalk");
  return existsSync(link) && realpathSync(link) === process.cwd() ? link : undefined;
}

// npm 10 runs `prepare` even when it packs with --ignore-scripts.
if (npm_config_ignore_scripts === "true" && (npm_command === "pack" || process.env.VOIDWALK_COPYING))
  process.exit(0);

const link = linkToDoomedClone();
if (link) {
  // A copy takes its place, and npm goes on to build the clone and unpack it over the copy.
  unlinkSync(link);
  process.env.VOIDWALK_COPYING = "true";
  npm("install", "--global", "--install-links", ...QUIETLY, process.cwd());
} else {
  if (!existsSync("node_modules/vite")) npm("ci", "--prefix", ".", "--include=dev", ...QUIETLY);
  npm("run", "build");
}

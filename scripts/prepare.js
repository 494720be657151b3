// Builds the package when npm packs it, or installs it from git.
import { spawnSync } from "node:child_process";

const { npm_command, npm_config_ignore_scripts, npm_config_global, _PACOTE_NO_PREPARE_ } = process.env;

// npm 10 runs `prepare` even for `npm pack --ignore-scripts`.
if (npm_command === "pack" && npm_config_ignore_scripts === "true") process.exit(0);

// npm passes --global on to the install that prepares its clone. That one fetches no compilers, and replaces the
// folder being installed with a link to the clone, which is then deleted.
if (npm_config_global === "true" && _PACOTE_NO_PREPARE_) {
  console.error(
    "npm cannot build voidwalk during a global install from git. Run `npm pack` with the same git URL, then " +
      "`npm install --global` with the tarball it writes.",
  );
  process.exit(1);
}

process.exit(spawnSync("npm", ["run", "build"], { stdio: ["ignore", 2, 2] }).status ?? 1);

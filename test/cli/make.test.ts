import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { programHint } from "../../src/cli/output.js";
import { packagePath } from "../../src/config/package.js";
import { temporaryFolder } from "../support/workspace.js";

/** Runs make with `node` and `docker` replaced by scripts that print their arguments. */
function make(...args) {
  const bin = temporaryFolder();
  for (const name of ["node", "docker"])
    writeFileSync(join(bin, name), '#!/bin/sh\nprintf "%s\\n" "$@"\n', { mode: 0o755 });
  const env = { ...process.env, PATH: `${bin}:${process.env.PATH}`, seed: "from the shell" };
  const upToDate = ["dist/.built", "node_modules/.installed", ".env"].flatMap((file) => ["-o", file]);
  return execFileSync("make", ["-s", ...upToDate, ...args], {
    cwd: packagePath("."),
    env,
    encoding: "utf8",
    stdio: "pipe",
  })
    .trim()
    .split("\n");
}

test("make alone prints help", () => {
  expect(make().join("\n")).toMatch(/make run-walkers n=5 parallel=true.*recreate-db.*docker-logs-walker/s);
});

test("building runs no command, although folders share names with targets", () => {
  const steps = make("--dry-run", "--always-make", "build").join("\n");
  expect(steps).toContain("build:web");
  expect(steps).not.toContain("bin/voidwalk.js");
});

test("a misspelt option is refused, not ignored", () => {
  expect(() => make("run-walkers", "paralel=true")).toThrow("Unknown option: paralel");
});

test("after make, a command with no target is suggested in a form that a clone can run", () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("VOIDWALK_VIA", "make");
  expect(programHint("study report s")).toBe("node bin/voidwalk.js study report s");
  vi.stubEnv("VOIDWALK_VIA", "");
  expect(programHint("study report s")).toBe("voidwalk study report s");
});

test("values reach the command as text", () => {
  const url = "http://localhost/?a=1&b=$(shell false) `id` 'x\"";
  expect(make("run-walkers", "n=5", "parallel=true", `url=${url}`).slice(1)).toEqual([
    "run",
    "--walkers=5",
    "--parallel=true",
    `--url=${url}`,
  ]);
  expect(make("docker-run-walkers", "n=2").slice(-3)).toEqual(["walker", "run", "--walkers=2"]);
});

test("compose publishes ports on loopback only, and waits for a healthy database", () => {
  const { services } = parse(readFileSync(packagePath("compose.yaml"), "utf8"), { merge: true });
  const ports = Object.values(services).flatMap((service) => service.ports ?? []);
  expect(ports.length).toBeGreaterThan(0);
  expect(ports.filter((port) => !port.startsWith("127.0.0.1:"))).toEqual([]);
  expect(services.walker.depends_on.db.condition).toBe("service_healthy");
});

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import pg from "pg";
import { inject, onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { packagePath } from "../../src/config/package.js";
import { loadSettings } from "../../src/config/settings.js";
import { migrate } from "../../src/store/migrate.js";
import { Store } from "../../src/store/store.js";

export function temporaryFolder(cleanUp = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), "vw-test-"));
  cleanUp(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function newDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const admin = new pg.Client(inject("postgres"));
  await admin.connect();
  await admin.query(`create database ${name}`).finally(() => admin.end());
  return inject("postgres").replace("/postgres?", `/${name}?`);
}

/**
 * A user's folder with a database of its own. It is removed when the test ends; for one that a whole file
 * shares, pass a `cleanUp` that collects the steps for `afterAll`.
 */
export async function workspace({
  config = undefined,
  env = {},
  embedded = false,
  cleanUp = onTestFinished,
} = {}) {
  const folder = temporaryFolder(cleanUp);
  const { browser, driver } = inject("binaries");
  const environment = {
    ...process.env,
    TMPDIR: folder,
    VOIDWALK_BROWSER: browser,
    VOIDWALK_DRIVER: driver,
    ...(embedded ? {} : { DATABASE_URL: await newDatabase() }),
    ...env,
  };
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : stringify(content),
    );
    return join(folder, name);
  };
  if (config) write("config.yaml", config);
  const home = join(folder, "data");
  const store = new Store({ env: environment, home });
  cleanUp(() => store.close());

  /** Starts the built command. */
  function start(args, { env: extra = {}, input = "", detached = false } = {}) {
    const options = { cwd: folder, env: { ...environment, ...extra }, detached };
    const child = spawn(process.execPath, [packagePath("bin/voidwalk.js"), ...args], options);
    cleanUp(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("utf8").on("data", (chunk) => {
        output[name] += chunk;
      });
    }
    child.stdin.on("error", () => {}).end(input);
    const done = once(child, "close").then(([code]) => ({
      code,
      ...output,
      json: () => JSON.parse(output.stdout),
    }));
    return { child, output, done };
  }

  return {
    folder,
    home,
    env: environment,
    store,
    write,
    start,
    cli: (args, options = {}) => start(args, options).done,
    settings: (flags = {}) => loadSettings(flags, folder, environment),
    migrated: () => migrate(store.db).then(() => store.db),
    async sql(text, values = []) {
      const client = await store.connect();
      return (await client.query(text, values).finally(() => client.release())).rows;
    },
  };
}

export function eventually(check) {
  return vi.waitUntil(check, { timeout: 40_000, interval: 25 });
}

/** The ids of live processes whose command line or environment mentions `text`. Linux only. */
export function processesMentioning(text) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return (
        /^\d+$/.test(pid) &&
        ["cmdline", "environ"].some((file) => readFileSync(`/proc/${pid}/${file}`, "utf8").includes(text))
      );
    } catch {
      return false;
    }
  });
}

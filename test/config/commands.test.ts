import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProgram } from "../../src/cli/main.js";
import { explainSettings } from "../../src/config/explain.js";
import { packagePath } from "../../src/config/package.js";
import { maskedUrl } from "../../src/config/secrets.js";
import { loadSettings } from "../../src/config/settings.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { readPlan } from "../../src/qa/evaluate/plan-file.js";
import { readStudy } from "../../src/research/study/read-study.js";
import { newRun, planRandomWalks } from "../../src/run/plan.js";
import { readCampaign } from "../../src/seeding/campaign.js";
import { temporaryFolder, workspace } from "../support/workspace.js";

/** Runs a command in this process, and returns its stdout. */
async function voidwalk(folder, ...args) {
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(folder);
  const stdout = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await createProgram().parseAsync(args, { from: "user" });
    return stdout.mock.calls.map(([text]) => text).join("");
  } finally {
    cwd.mockRestore();
    stdout.mockRestore();
  }
}

const json = async (folder, ...args) => JSON.parse(await voidwalk(folder, ...args, "--reporter", "json"));

function folderWith(files) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

test("init writes files that the commands find, with schema lines that resolve", async () => {
  const parent = temporaryFolder();
  await voidwalk(parent, "init", "my project");
  const folder = join(parent, "my project");
  const yamls = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".yaml"));
  expect(yamls).toHaveLength(6);
  for (const file of yamls.map((name) => join(folder, name))) {
    const [, schema] = /^# yaml-language-server: \$schema=(.+)/.exec(readFileSync(file, "utf8"));
    expect(existsSync(resolve(dirname(file), schema)), file).toBe(true);
  }
  const { files } = await json(folder, "config");
  expect(files).toMatchObject({
    project: join(folder, "config.yaml"),
    persona_config: join(folder, "persona_config.yaml"),
  });
  const { personas } = await json(folder, "personas");
  expect(personas.slice(0, 2)).toMatchObject([
    { id: "my-visitor", source: "project" },
    { source: "shipped" },
  ]);
  const drawnFrom = loadPersonaConfig(files.persona_config);
  expect(readPlan(join(folder, "configs/plans/first-visit.yaml"), {}).name).toBe("first-visit");
  expect(readStudy(join(folder, "configs/studies/hostile-canvas.yaml"), drawnFrom).name).toBe(
    "hostile-canvas",
  );
  expect(readCampaign(join(folder, "configs/campaigns/example.yaml")).name).toBe("example");
});

test("init neither overwrites nor hides a file without --force", async () => {
  const folder = folderWith({ "configs/config.yaml": "wait_timeout: 3" });
  const timeout = () => loadSettings({}, folder).config.wait_timeout;
  expect(await voidwalk(folder, "init")).toContain("kept   configs/config.yaml");
  expect(timeout()).toBe(3);
  await voidwalk(folder, "init", "--force");
  expect(timeout()).toBe(20);
  await expect(voidwalk(folder, "init", "configs/config.yaml")).rejects.toThrow("Name a folder");
});

test("config names each value's source, and masks secrets", () => {
  const folder = folderWith({
    "voidwalk/config.yaml": "wait_timeout: 7\nllm_config: {model_type: groq, temperature: 0}",
    "config.yaml":
      "llm_config: {model_type: openai, model_name: m, api_key_env: MINE, base_url: 'http://u:hush1@localhost'}\n" +
      "web_config:\n  credentials:\n    pin: hush2${PIN}",
    ".env": "VOIDWALK_URL=localhost:3\nMINE=hush3\nPIN=hush4\nDATABASE_URL=postgres://u:hush5@localhost/d",
  });
  const env = {
    XDG_CONFIG_HOME: folder,
    VOIDWALK_MODEL: "openai",
    VOIDWALK_WEBHOOK_URL: "http://localhost/hush6",
  };
  const { values } = explainSettings({ maxActions: "4" }, folder, env);
  expect(Object.fromEntries(values.map(({ key, value, source }) => [key, [value, source]]))).toMatchObject({
    "walkers_config.action_limit": [4, "flag"],
    "llm_config.model_type": ["openai", "environment"],
    root_url: ["http://localhost:3/", ".env"],
    "llm_config.model_name": ["m", "project file"],
    wait_timeout: [7, "user file"],
    "llm_config.temperature": [0.8, "default"],
    sites: [{}, "default"],
    writes_per_minute: [null, "default"],
    MINE: ["***", ".env"],
    DATABASE_URL: ["postgres://***@localhost/d", ".env"],
  });
  expect(JSON.stringify(values)).not.toContain("hush");
});

test.each([
  ["postgres://u:a/b@c@localhost/d?password=e&ssl=1", "postgres://***@localhost/d?password=***&ssl=1"],
  ["u:p@localhost:1", "***@localhost:1"],
  ["http://localhost/@ann?x=1", "http://localhost/@ann?x=1"],
])("%s is shown as %s", (url, shown) => {
  expect(maskedUrl(url)).toBe(shown);
});

test("personas previews those that a run with the seed draws", async () => {
  const folder = temporaryFolder();
  const { config, personaConfigFile } = loadSettings({}, folder);
  const walks = planRandomWalks(config, loadPersonaConfig(personaConfigFile), newRun("run", "7"), "", 3);
  const { personas } = await json(folder, "personas", "-n", "3", "--seed", "7");
  expect(personas).toEqual(walks.map(({ persona }) => persona));
  expect(await voidwalk(folder, "personas", "--seed", "7", "--prompt")).toContain(
    `You are ${personas[0].name},`,
  );
});

test("a model without a name stops only the commands that ask one", async () => {
  const { folder, env } = await workspace({ config: { llm_config: { model_type: "groq" } } });
  vi.stubEnv("DATABASE_URL", env.DATABASE_URL);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await voidwalk(folder, "db", "setup")).toContain("The tables are ready");
  expect(await json(folder, "status")).toMatchObject({ runs: [] });
  await expect(voidwalk(folder, "report", "3f2a")).rejects.toThrow("No session begins");
  await expect(voidwalk(folder, "report", "3f2a", "--translate", "German")).rejects.toThrow("No groq model");
});

test("every command's help has an example of that command, with flags that it has", () => {
  const visit = (command, path) => {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    const examples = help.split("\nExamples:\n")[1] ?? "";
    expect(examples, `${path} --help`).toContain(`  ${path}`);
    const flags = command.commands.length > 0 ? [] : (examples.match(/(?<= )--[\w-]+/g) ?? []);
    expect(
      command.options.map(({ long }) => long),
      path,
    ).toEqual(expect.arrayContaining(flags));
    for (const child of command.commands) visit(child, `${path} ${child.name()}`);
  };
  visit(createProgram(), "voidwalk");
});

test("--help imports no package but commander", () => {
  const reached = new Set([packagePath("src/cli/main.ts")]);
  const packages = new Set();
  for (const file of reached) {
    for (const [, target] of readFileSync(file, "utf8").matchAll(/^import (?!type )[^"]*"([^"]+)"/gm)) {
      if (target.startsWith(".")) reached.add(resolve(dirname(file), target.replace(/\.js$/, ".ts")));
      else if (!target.startsWith("node:")) packages.add(target);
    }
  }
  expect([...packages]).toEqual(["commander"]);
});

test.each([
  ['Promise.reject(new Error("stray"))', ""],
  ['setTimeout(() => { throw new Error("stray"); })', "1"],
])("%s ends the command, with a stack trace only if VOIDWALK_DEBUG is set (%j)", async (code, debug) => {
  const main = JSON.stringify(pathToFileURL(packagePath("dist/src/cli/main.js")));
  const script = `await (await import(${main})).main(["node", "voidwalk", "--version"]); ${code}; setInterval(() => {}, 99)`;
  const options = { env: { ...process.env, VOIDWALK_DEBUG: debug } };
  const [error, stderr] = await new Promise((done) =>
    execFile(process.execPath, ["--input-type=module", "-e", script], options, (failure, _stdout, text) =>
      done([failure, text]),
    ),
  );
  expect(error.code).toBe(3);
  expect(stderr).toMatch(/^voidwalk: (Error: )?stray/);
  expect(/\n\s+at /.test(stderr)).toBe(Boolean(debug));
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { readYaml } from "../../src/config/read-yaml.js";
import { filledText } from "../../src/config/scalars.js";
import { configSchema } from "../../src/config/schema.js";
import { loadFolderSettings, loadSettings } from "../../src/config/settings.js";
import { loadPersonaConfig } from "../../src/persona/persona-config.js";
import { temporaryFolder } from "../support/workspace.js";

function saved(content, name = "config.yaml", folder = temporaryFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const read = (content) => readYaml(saved(content), configSchema);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each([
  ["llm_config:\n  temperature: 0,7", /:2: llm_config.temperature is ambiguous/],
  ["\nllm_config: {temperature: 0,7}", /:2: llm_config.temperature is cut at a comma/],
  ["budget_config:\n  run_token_limit: 500.000", /:2: budget_config.run_token_limit is ambiguous/],
  ["walkers_config:\n  verbose: no\n  verbose: yes", /:3: walkers_config.verbose is set twice/],
  ["walkers_config:\n\tverbose: no", /:2: verbose: .*Indent with spaces/],
  ['browser_config:\n  browser_path: "C:\\chrome"', /:2: browser_path: .*single quotes/],
  ["site_description: A wall: for notes", /:1: site_description: .*quotes around text/],
  ["site: web\n---\nsite: web", /:2: a second document/],
  ["writable_hosts:\n  -\n  - a.example\n  - '*.example'", /:4: writable_hosts.1 must be a host/],
  ["walkers_config:\n  verbose:\u00A0yes", /:2: a no-break space/],
  ["```yaml\nsite: web\n```", /:1: this is a Markdown fence/],
  ["PK\x03\x04\0\0", /:1: this is not text/],
])("%j is refused with its line and key", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each([
  ["Windows-1251", "\xcf\xf0\xe8\xe2\xe5\xf2"],
  ["UTF-8 with a stray byte", "Caf\xc3\xa9 # \xe9"],
])("%s is refused, not garbled", (_name, bytes) => {
  const content = Buffer.from(`site: web\nsite_description: ${bytes}`, "latin1");
  expect(() => read(content)).toThrow(/:2: .*Save the file as UTF-8/);
});

const bomb = (level) => `a0: &a0 {x: 1}\n${lines(30, (n) => `a${n + 1}: &a${n + 1} ${level(`*a${n}`)}`)}`;

test.each([
  ["nested brackets", "[".repeat(1_000_000), /deeper than 32 levels/],
  ["nested lists", "- ".repeat(1_000_000), /deeper than 32 levels/],
  ["nested keys", lines(40, (depth) => `${" ".repeat(depth)}a:`), /:3\d: .*deeper than 32 levels/],
  ["an alias bomb", bomb((alias) => `[${alias}, ${alias}, ${alias}]`), /more than 100000 values/],
  ["a merge bomb", bomb((alias) => `{<<: [${alias}, ${alias}, ${alias}]}`), /more than 100000 values/],
  ["a loop", "a: &a [*a]", /:1: a.0 is an alias to nothing complete/],
  ["many aliases", `a: &a 1\n${lines(1001, (n) => `b${n}: *a`)}`, /:1002: .*limit of 1000 aliases/],
  ["a large file", "#".repeat(6_000_000), /limit of 5 MB/],
])("past the limits: %s", (_name, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("what is within the limits loads", () => {
  const nested = `${"[".repeat(32)}1${"]".repeat(32)}`;
  expect(readYaml(saved(nested), z.unknown())).toEqual(JSON.parse(nested));
  const merged = read("status_config:\n  open_site: &a {on_fail: No}\n  move_around: {<<: *a}\n---\n");
  expect(merged.status_config.move_around.on_fail).toBe("No");
});

test("numbers load in any spelling, and empty list items are left out", () => {
  const config = read(
    "llm_config: {model_type: Groq, model_name: 3.10, temperature: 0.50}\n" +
      "budget_config: {run_token_limit: 1e6, walk_token_limit: ' 12.0 '}\n" +
      "writable_hosts:\n  -\n  - A.example\n  - ~\n  - ''\n",
  );
  expect(config.llm_config).toMatchObject({ model_type: "groq", model_name: "3.10", temperature: 0.5 });
  expect(config.budget_config).toMatchObject({ run_token_limit: 1_000_000, walk_token_limit: 12 });
  expect(config.writable_hosts).toEqual(["a.example"]);
});

test("text that looks like a number stays as it was typed", () => {
  const folder = temporaryFolder();
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9][0-9.exo]{0,24}$/), (typed) => {
      expect(readYaml(saved(`- ${typed}`, "a.yaml", folder), z.array(filledText))).toEqual([typed]);
    }),
  );
});

test.each(["", "%YAML 1.1\n---\n"])("Norway's NO stays a country code after %j", (directive) => {
  const lists = ["genders", "moods", "social_tendencies", "attention_spans"].map(
    (key) => `${key}:\n- a\n-\n`,
  );
  const file = saved(
    `${directive}archetypes: {a: b}\ncountries:\n  Norway:\n  - NO\n  - Norwegian\n` +
      `generations: {Z: {min: "18", max: 25}}\nnames: {Norway: {a: [Siv]}}\n${lists.join("")}`,
  );
  expect(loadPersonaConfig(file)).toMatchObject({ countries: { Norway: ["NO", "Norwegian"] }, moods: ["a"] });
});

test(".env loads however it was saved, and a # inside a value is kept", () => {
  const folder = temporaryFolder();
  const text = "DB_USER=   # who\r\nDB_PASSWORD=pä#ss # secret\r\nexport ACTIONS_LIMIT = '50'\r\n";
  for (const content of [
    `\uFEFF${text}`,
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
  ]) {
    saved(content, ".env", folder);
    expect(loadFolderSettings(folder, {}).env).toEqual({ DB_PASSWORD: "pä#ss", ACTIONS_LIMIT: "50" });
  }
  saved("# retention\nACTIONS_LIMIT=10,000", ".env", folder);
  expect(() => loadFolderSettings(folder, {})).toThrow(/\.env:2: ACTIONS_LIMIT is ambiguous/);
});

test("files in void-walker's shape load", () => {
  const folder = temporaryFolder();
  saved(
    "ENV=local\nGROQ_API_KEY=\nDB_NAME=      # its name\nACTIONS_LIMIT=900   # rows\nLIBRE_API_KEY=",
    ".env",
    folder,
  );
  saved(
    "llm_config: {model_name: small, model_type: local, temperature: 1}\nroot_url: localhost:3000\n" +
      "site_description: ''\nstatus_config:\n  clear_input: {on_fail: Bad, on_success: Good}\n" +
      "  open_site: {on_fail: Bad, on_success: In}\nwait_timeout: 4\nwalkers_config: {verbose: False}",
    "config.yaml",
    folder,
  );
  expect(loadSettings({}, folder, { XDG_CONFIG_HOME: folder })).toMatchObject({
    actionsLimit: 900,
    userFolder: join(folder, "voidwalk"),
    config: { llm_config: { model_type: "ollama" }, root_url: "http://localhost:3000/", wait_timeout: 4 },
  });
});

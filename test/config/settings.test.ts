import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UsageError } from "../../src/config/errors.js";
import { mayWrite, parseWebUrl } from "../../src/config/hosts.js";
import { packagePath } from "../../src/config/package.js";
import { readYaml } from "../../src/config/read-yaml.js";
import { configSchema } from "../../src/config/schema.js";
import { loadSettings } from "../../src/config/settings.js";
import { temporaryFolder } from "../support/workspace.js";

function load(files, flags = {}, env = {}) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "voidwalk"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return loadSettings(flags, folder, { XDG_CONFIG_HOME: folder, ...env });
}

test("the shipped file shows the built-in defaults, which allow 25 walkers", () => {
  const shipped = readYaml(packagePath("configs/config.yaml"), configSchema);
  expect(shipped).toEqual(configSchema.parse({}));
  expect(shipped.walkers_config.total_walkers_limit).toBeGreaterThanOrEqual(25);
});

test("a flag beats the environment, then .env, the project file and the user file", () => {
  const files = {
    "voidwalk/config.yaml": "root_url: localhost:1\nwalkers_config: {action_limit: 3, friends_limit: 4}",
    "config.yaml": "root_url: localhost:2\nwalkers_config: {action_limit: 5}",
  };
  const dotEnv = { ...files, ".env": "VOIDWALK_URL=localhost:3 # comment\nACTIONS_LIMIT= # none" };
  const port = ({ config }) => new URL(config.root_url).port;
  expect(load(files).config.walkers_config).toMatchObject({
    action_limit: 5,
    friends_limit: 4,
    time_limit: 15,
  });
  expect(port(load(files))).toBe("2");
  expect(port(load(dotEnv))).toBe("3");
  expect(load(dotEnv).actionsLimit).toBeUndefined();
  expect(port(load(dotEnv, {}, { VOIDWALK_URL: "localhost:4" }))).toBe("4");
  expect(port(load(dotEnv, { url: "localhost:5" }, { VOIDWALK_URL: "localhost:4" }))).toBe("5");
});

test("a key in the environment does not choose a provider", () => {
  expect(load({}, {}, { GROQ_API_KEY: "x" }).config.llm_config.model_type).toBe("offline");
});

test("another provider does not inherit the configured endpoint", () => {
  const files = { "config.yaml": "llm_config: {model_type: local, model_name: a, base_url: 'localhost:9'}" };
  expect(load(files, { model: "ollama:b:3b" }).config.llm_config).toMatchObject({
    model_name: "b:3b",
    base_url: "http://localhost:9/",
  });
  expect(load(files, { model: "groq:c" }).config.llm_config.base_url).toBeUndefined();
  expect(() => load(files, { model: "gemni:c" })).toThrow("Did you mean gemini?");
  expect(() => load(files, { model: "groq" })).toThrow("--model groq:NAME");
});

test.each([
  [
    "walkers_config:\n  verbose: no\n  action_limt: 3",
    /config.yaml:3: walkers_config.action_limt .*Did you mean action_limit/,
  ],
  ["\nllm_config:\n  temperature: 3", /config.yaml:3: llm_config.temperature must be a number from 0 to 2/],
  ["root_url: file:///etc/passwd", /config.yaml:1: root_url must be an http/],
  ["a: [1\nb: 2", /config.yaml:\d: .*Fix the YAML/],
])("a mistake is reported with file, line and key: %j", (content, message) => {
  expect(() => load({ "config.yaml": content })).toThrow(message);
});

test("files load the same however they were saved", () => {
  const text =
    'site_description: "Café — “open”"\r\nroot_url:\r\nwalkers_config:\r\n  action_limit: "7"\r\n  verbose: Yes\r\n';
  const windows1252 = Buffer.from(
    text.replace("—", "\x97").replace("“", "\x93").replace("”", "\x94"),
    "latin1",
  );
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  for (const content of [text, `\uFEFF${text}`, utf16, Buffer.from(utf16).swap16(), windows1252]) {
    expect(load({ "config.yaml": content }).config).toMatchObject({
      site_description: "Café — “open”",
      walkers_config: { action_limit: 7, verbose: true },
    });
  }
});

test("any text is either a configuration or a usage error", () => {
  const file = join(temporaryFolder(), "config.yaml");
  const unit = fc.constantFrom(
    "walkers_config",
    "site",
    ":",
    " ",
    "\n",
    "- ",
    "[",
    "{",
    "}",
    "&a",
    "*a",
    "1",
    '"',
    "<<",
    "?",
  );
  fc.assert(
    fc.property(fc.string({ unit }), (content) => {
      writeFileSync(file, content);
      try {
        expect(readYaml(file, configSchema).site).toBe("void-cast");
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError);
      }
    }),
  );
});

test.each([
  ["localhost:3000", "http://localhost:3000/"],
  ["example.org/a", "https://example.org/a"],
  ["example.org:8443", "https://example.org:8443/"],
  ["javascript:alert(1)", undefined],
])("%s is read as %s", (typed, href) => {
  expect(parseWebUrl(typed)?.href).toBe(href);
});

test.each([
  ["http://127.0.0.1:9/", true],
  ["http://[::1]/", true],
  ["https://mine.example/x", true],
  ["https://sub.mine.example/", false],
  ["https://127.0.0.1.evil.example/", false],
  ["https://localhost@evil.example/", false],
])("writing to %s: %s", (url, allowed) => {
  expect(mayWrite(url, ["mine.example"])).toBe(allowed);
});

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { findAuthoredPersona, listAuthoredPersonas } from "../../src/persona/authored/library.js";
import { personaSchema } from "../../src/persona/persona.js";
import { temporaryFolder } from "../support/workspace.js";

function listed(files = {}, personasDir = undefined) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), stringify(content));
  }
  return listAuthoredPersonas({ folder, personasDir, env: { XDG_CONFIG_HOME: join(folder, "xdg") } });
}

const visitor = (id, name = "Ann") => ({ id, name, role: "A reader" });

test("twelve personas are shipped, for every device", () => {
  const personas = listed();
  expect(personas.map(({ source }) => source)).toEqual(Array(12).fill("shipped"));
  expect(new Set(personas.map(({ device }) => device)).size).toBe(3);
  for (const { persona } of personas) expect(personaSchema.parse(persona).portrait).toContain(persona.name);
});

test("the nearest persona of an id wins, in either shape", () => {
  const personas = listed(
    {
      "mine/a.yml": { name: "a", display_name: "The Clerk", description: "Files things.", technical: false },
      "personas/a.yaml": visitor("a"),
      "configs/personas/b.yaml": visitor("b"),
      "xdg/voidwalk/personas/b.yaml": visitor("b"),
      "xdg/voidwalk/personas/c.yaml": visitor("careful-buyer", "Mine"),
    },
    "mine",
  );
  expect(personas).toHaveLength(14);
  expect(personas.slice(0, 3).map(({ id, source, persona }) => [id, source, persona.name])).toEqual([
    ["a", "--personas-dir", "The Clerk"],
    ["b", "project", "Ann"],
    ["careful-buyer", "user", "Mine"],
  ]);
  expect(personas[0].persona.portrait).toMatch(/Files things\.\nYou are not a technical person/);
  expect(personas[1].dimensions).toHaveLength(3);
});

test("mistakes name the file and the remedy", () => {
  expect(() => findAuthoredPersona(listed(), "carful-buyer")).toThrow("Did you mean careful-buyer?");
  expect(() => listed({}, "nowhere")).toThrow("no such folder");
  expect(() => listed({ "personas/a.yaml": { ...visitor("a"), devise: "mobile" } })).toThrow(
    /a\.yaml:4: devise .*Did you mean device/,
  );
  expect(() => listed({ "personas/a.yaml": ["a"] })).toThrow("key: value");
  expect(() => listed({ "personas/a.yaml": visitor("a"), "personas/b.yaml": visitor("a") })).toThrow(
    "both define",
  );
});

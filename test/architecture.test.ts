import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/config/package.js";
import { walkerGraph } from "../src/walker/graph.js";

const PAGE = "docs/architecture.md";
const page = readFileSync(packagePath(PAGE), "utf8");

/** Each folder's layer, as the page's table gives it. */
const layers = new Map(
  [...page.matchAll(/^\| (\d) \| `([\w/-]+)\/` \|/gm)].map(([, layer, folder]) => [folder, Number(layer)]),
);
const folderOf = (file) =>
  file === "src/index.ts" ? "src/library" : /^(dashboard|src\/[\w-]+)\//.exec(file)?.[1];

const files = ["src", "dashboard"]
  .flatMap((root) => readdirSync(packagePath(root), { recursive: true }).map((name) => join(root, name)))
  .filter((file) => /\.tsx?$/.test(file));
const imports = files.flatMap((file) =>
  [...readFileSync(packagePath(file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) => ({
    file,
    target,
  })),
);

test("the page lists exactly the folders there are", () => {
  expect([...layers.keys()].sort()).toEqual([...new Set(files.map(folderOf))].sort());
});

test("imports point down the layers, or across one", () => {
  const upward = imports
    .filter(({ target }) => target.startsWith("."))
    .map(({ file, target }) => [file, relative(".", join(dirname(file), target))])
    .filter(([file, target]) => !(layers.get(folderOf(file)) >= layers.get(folderOf(target))));
  expect(upward).toEqual([]);
});

test("only the browser layer imports Selenium", () => {
  const users = imports
    .filter(({ target }) => target.startsWith("selenium-webdriver"))
    .map(({ file }) => folderOf(file));
  expect([...new Set(users)]).toEqual(["src/browser"]);
});

test("the page draws the compiled graph", async () => {
  const { edges } = await walkerGraph.getGraphAsync();
  const lines = edges.map(
    ({ source, target, conditional }) => `  ${source} ${conditional ? "-.->" : "-->"} ${target}`,
  );
  const drawing = ["```mermaid", "graph TD", ...lines, "```"].join("\n");
  expect(/```mermaid.*?```/s.exec(page)[0], `Replace the drawing in ${PAGE} with:\n${drawing}\n`).toBe(
    drawing,
  );
});

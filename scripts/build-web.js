// Builds the dashboard's pages, with the licences of everything bundled into them.
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { build } from "vite";

const FILE = "licenses.md";
const FONTS = "node_modules/@fontsource-variable";

await build({ root: "dashboard/web", logLevel: "warn", build: { license: { fileName: FILE } } });

// Vite lists the packages that scripts came from, which leaves out fonts.
const listed = readFileSync(`dist/web/${FILE}`, "utf8");
for (const font of readdirSync(FONTS).filter((name) => !listed.includes(`variable/${name} `))) {
  const licence = readFileSync(`${FONTS}/${font}/LICENSE`, "utf8");
  appendFileSync(`dist/web/${FILE}`, `\n## @fontsource-variable/${font}\n\n${licence}`);
}

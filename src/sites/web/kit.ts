import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createActivity } from "./in-page/activity.js";
import { createAim } from "./in-page/aim.js";
import { createConcealer } from "./in-page/conceal.js";
import { createControls } from "./in-page/controls.js";
import { type Accessibility, createDescriber } from "./in-page/describe.js";
import { createDom } from "./in-page/dom.js";
import { createOutliner } from "./in-page/outline.js";
import { createRefs } from "./in-page/refs.js";
import { createSnapshots } from "./in-page/snapshot.js";

const PARTS = {
  createActivity,
  createAim,
  createConcealer,
  createControls,
  createDescriber,
  createDom,
  createOutliner,
  createRefs,
  createSnapshots,
};

/** Runs in the page's isolated world, once for each document. */
function assemble(parts: typeof PARTS, accessibility: Accessibility, secrets: [string, string][]) {
  const dom = parts.createDom(secrets);
  const refs = parts.createRefs();
  const activity = parts.createActivity();
  const describer = parts.createDescriber(dom, accessibility);
  const aim = parts.createAim(dom, describer, refs);
  const outline = parts.createOutliner(dom, describer, activity);
  const concealer = parts.createConcealer(dom, describer);
  return {
    ...aim,
    ...parts.createSnapshots(dom, describer, outline, refs, aim),
    ...parts.createControls(dom, describer, refs),
    pulse: activity.pulse,
    conceal: (readFrames: string[]) =>
      concealer.conceal((frame) => readFrames.includes(refs.refOf(frame) ?? "")),
    reveal: concealer.reveal,
    find: refs.find,
  };
}

/** What can be asked of a document. */
export type Kit = ReturnType<typeof assemble>;

const ACCESSIBILITY_MODULES = [
  "accessible-name",
  "accessible-name-and-description",
  "getRole",
  "util",
  "polyfills/array.from",
  "polyfills/SetLike",
];

/** The package ships no bundle, but its few CommonJS files need only a `require`. */
function accessibilitySource(): string {
  const folder = dirname(createRequire(import.meta.url).resolve("dom-accessibility-api"));
  const modules = ACCESSIBILITY_MODULES.map(
    (name) => `"./${name}": (exports, require) => {${readFileSync(join(folder, `${name}.js`), "utf8")}\n}`,
  );
  return `(() => {
    const modules = {${modules.join(",")}}, loaded = {};
    const require = (name) => {
      if (!loaded[name]) modules[name]((loaded[name] = {}), require);
      return loaded[name];
    };
    return { ...require("./accessible-name"), getRole: require("./getRole").default };
  })()`;
}

/** Where a document keeps its kit. Markup can shadow a global's name, but not a symbol. */
export const KIT = 'globalThis[Symbol.for("voidwalk")]';

/** An expression that gives the document's kit, and builds it if there is none. */
export function kitSource(secrets: [string, string][]): string {
  const parts = Object.entries(PARTS).map(([name, source]) => `${name}: ${source}`);
  return `(${KIT} ??= (${assemble})({${parts.join(",")}}, ${accessibilitySource()}, ${JSON.stringify(secrets)}))`;
}

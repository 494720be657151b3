import type { Describer } from "./describe.js";
import type { Dom } from "./dom.js";

/** Blacks out credentials for a screenshot, by means that change nothing in the DOM. */
export function createConcealer(dom: Dom, describer: Describer) {
  let undo: (() => void)[] = [];

  function blackOut(texts: Text[]): void {
    // A page may spread one value over several nodes.
    const matches = dom.findSecrets(texts.map(({ data }) => data).join(""));
    if (matches.length === 0) return;
    const highlight = new Highlight();
    const roots = new Set<Node>([document]);
    let offset = 0;
    for (const text of texts) {
      for (const { index, 0: secret } of matches) {
        const [from, to] = [
          Math.max(0, index - offset),
          Math.min(text.length, index + secret.length - offset),
        ];
        if (from >= to) continue;
        const range = new Range();
        range.setStart(text, from);
        range.setEnd(text, to);
        highlight.add(range);
        roots.add(text.getRootNode());
      }
      offset += text.length;
    }
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("::highlight(voidwalk) { color: #000; background-color: #000; text-shadow: none }");
    CSS.highlights.set("voidwalk", highlight);
    undo.push(() => CSS.highlights.delete("voidwalk"));
    for (const root of roots) {
      if (!(root instanceof Document || root instanceof ShadowRoot)) continue;
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
      undo.push(() => {
        root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
      });
    }
  }

  /** A frame that is read conceals its own content. Any other is hidden whole. */
  function conceal(isReadFrame: (frame: Element) => boolean): void {
    const nodes = [...dom.rendered(document)];
    blackOut(nodes.filter((node) => node instanceof Text));
    for (const element of nodes.filter((node) => node instanceof Element)) {
      const isField = element.matches("input, textarea, select");
      const content =
        element instanceof HTMLInputElement ? element.value : isField ? describer.contentOf(element) : "";
      if (
        dom.findSecrets(content).length === 0 &&
        !(element.matches("iframe, frame") && !isReadFrame(element))
      )
        continue;
      const cover = element.animate(
        { backgroundColor: "#000", filter: "brightness(0)" },
        { fill: "forwards" },
      );
      undo.push(() => cover.cancel());
    }
  }

  function reveal(): void {
    for (const step of undo) step();
    undo = [];
  }

  return { conceal, reveal };
}

// Each function of this folder is sent to the page as source text, so it may use only its arguments.

/** The page as it is rendered: through open shadow roots and slots, and without credentials. */
export function createDom(secrets: [secret: string, placeholder: string][]) {
  const placeholders = new Map(secrets);
  const spellings = secrets.flat().sort((a, b) => b.length - a.length);
  const secretPattern = new RegExp(
    spellings.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)",
    "g",
  );
  const mask = (text: string) => text.replace(secretPattern, (found) => placeholders.get(found) ?? found);

  /** Masks before it shortens, since half a secret would no longer be recognised. */
  function tidy(text: string, length = Number.POSITIVE_INFINITY): string {
    // The private-use range holds the glyphs of icon fonts.
    const line = mask(mask(text).replace(/[\s\p{Cc}\uE000-\uF8FF]+/gu, " ")).trim();
    return line.length > length ? `${line.slice(0, length - 1).toWellFormed()}…` : line;
  }

  function childrenOf(node: Node): Node[] {
    if (node instanceof HTMLSlotElement && node.assignedNodes().length > 0) return node.assignedNodes();
    if (node instanceof HTMLDetailsElement && !node.open)
      return [...node.querySelectorAll(":scope > summary")];
    return [...((node instanceof Element && node.shadowRoot) || node).childNodes];
  }

  /** The element and everything around it, innermost first. */
  function lineage(element: Element | null): Element[] {
    const all: Element[] = [];
    for (let at = element; at; ) {
      all.push(at);
      const parent: Node | null = at.assignedSlot ?? at.parentNode;
      at = parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : null;
    }
    return all;
  }

  function elementAt(x: number, y: number): Element | null {
    let hit = document.elementFromPoint(x, y);
    for (;;) {
      const inner = hit?.shadowRoot?.elementFromPoint(x, y);
      if (!inner || inner === hit) return hit;
      hit = inner;
    }
  }

  function focused(): Element | null {
    let element = document.activeElement;
    while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
    return element;
  }

  function isVisible(element: Element): boolean {
    const { width, height } = element.getBoundingClientRect();
    return width > 1 && height > 1 && element.checkVisibility({ visibilityProperty: true });
  }

  /** Every node under `root` that takes part in the layout, except what `skips` names. */
  function* rendered(root: Node, skips?: (element: Element) => boolean): Generator<Node> {
    for (const child of childrenOf(root)) {
      if (child instanceof Text) yield child;
      if (!(child instanceof Element) || child.matches("script, style, noscript") || skips?.(child)) continue;
      if (getComputedStyle(child).display === "none") continue;
      yield child;
      yield* rendered(child, skips);
    }
  }

  /** The text under `root`. Reading stops soon after `length` characters. */
  function textOf(root: Element, length: number, skips?: (element: Element) => boolean): string {
    let text = "";
    for (const node of rendered(root, skips)) {
      text += node instanceof Text ? node.data.replace(/\s+/g, " ") : " ";
      if (text.endsWith("  ")) text = `${text.trimEnd()} `;
      if (text.length > length + (spellings[0]?.length ?? 0)) break;
    }
    return tidy(text, length);
  }

  /** What a person would click to work a control: a styled checkbox hides behind its label. */
  function faceOf(element: Element): Element {
    if (!(element instanceof HTMLInputElement) || isVisible(element)) return element;
    return [...(element.labels ?? [])].find(isVisible) ?? element;
  }

  const findSecrets = (text: string) =>
    [...text.matchAll(secretPattern)].filter(([found]) => placeholders.has(found));

  return { tidy, childrenOf, lineage, elementAt, focused, isVisible, rendered, textOf, faceOf, findSecrets };
}

export type Dom = ReturnType<typeof createDom>;

import type { Activity } from "./activity.js";
import type { Describer } from "./describe.js";
import type { Dom } from "./dom.js";

/** One line of the page, before the costly work of naming it. */
export interface Entry {
  /** A control's role, "clickable", "frame", "text", or "note" for what is said about the page. */
  kind: string;
  /** What a reference would point at. Null for plain text. */
  element: Element | null;
  text: string;
  /** The last heading before it. */
  heading: string;
  top: number;
  bottom: number;
}

/** Returns a function that lists the whole document in reading order. */
export function createOutliner(dom: Dom, describer: Describer, activity: Activity) {
  const LINE_LENGTH = 400;
  const LABEL_LENGTH = 120;
  const MIN_FRAME_SIZE = 20;

  function listeningElements(): Set<unknown> {
    const listening = new Set<unknown>();
    const note = (event: Event) => listening.add(event.composedPath()[0]);
    window.addEventListener("voidwalk-listens", note, true);
    window.dispatchEvent(new Event("voidwalk-who-listens"));
    window.removeEventListener("voidwalk-listens", note, true);
    return listening;
  }

  /** With `isForReading`, it keeps all text and lists no controls but frames and the content of fields. */
  return function outline(isForReading = false): Entry[] {
    const entries: Entry[] = [];
    const listening = isForReading ? new Set() : listeningElements();
    const range = document.createRange();
    let run = { text: "", nodes: [] as Text[] };
    let heading = "";
    let prefix = "";

    function add(kind: string, element: Element | null, text: string, box: Element): Entry {
      const { top, bottom } = box.getBoundingClientRect();
      return { kind, element, text, heading, top, bottom };
    }

    function endLine(): void {
      const { nodes, text: raw } = run;
      run = { text: "", nodes: [] };
      const [first, last] = [nodes[0], nodes.at(-1)];
      const text = first && dom.tidy(raw).replace(/^(\| )+|( \|)+$/g, "");
      if (!first || !last || !text) return;
      range.selectNode(first);
      const { top } = range.getBoundingClientRect();
      range.selectNode(last);
      const { bottom } = range.getBoundingClientRect();
      // The text of a row may answer to a hover or a double click, though nothing in its markup says so.
      const element = first.parentElement?.closest(`${describer.ROWS}, label`)?.matches(":not(article)")
        ? first.parentElement
        : null;
      const pieces = isForReading
        ? [text]
        : (text.match(new RegExp(`.{1,${LINE_LENGTH}}(?: |$)|.{1,${LINE_LENGTH}}`, "gu")) ?? []);
      const height = (bottom - top) / pieces.length;
      for (const [index, piece] of pieces.entries()) {
        const box = { top: top + index * height, bottom: top + (index + 1) * height };
        entries.push({
          kind: "text",
          element: index ? null : element,
          text: prefix + piece.trim(),
          heading,
          ...box,
        });
      }
      if (prefix.startsWith("#")) heading = text;
    }

    function isHidden(element: Element, style: CSSStyleDeclaration): boolean {
      if (element.matches("script, style, noscript, head, title, desc, defs")) return true;
      if (!isForReading && element.matches("[aria-hidden=true], [inert]")) return true;
      if (style.display === "none" || style.contentVisibility === "hidden") return true;
      if (style.overflowY === "visible" || /^(inline|contents)$/.test(style.display)) return false;
      const { width, height } = element.getBoundingClientRect();
      return (width === 0 || height === 0) && !element.matches("html, body");
    }

    function prefixOf(element: Element): string {
      if (isForReading) return "";
      const role = element.getAttribute("role");
      const level =
        /^h([1-6])$/.exec(element.localName)?.[1] ?? (role === "heading" ? (element.ariaLevel ?? 2) : 0);
      if (level) return `${"#".repeat(Math.min(6, Number(level) || 2))} `;
      return role === "alert" || role === "status" ? `${role}: ` : prefix;
    }

    /** Elements whose children are not page text. Returns false for any other. */
    function visitLeaf(element: Element): boolean {
      const isFrame = element.matches("iframe, frame");
      const isField =
        describer.isField(element) && !(isForReading && !element.matches("input, textarea, select"));
      if (!isFrame && !isField && !element.matches("img, canvas, video, audio")) return false;
      const face = dom.faceOf(element);
      if (!dom.isVisible(face)) return !isField || element.matches("input, textarea, select");
      if (isFrame) {
        endLine();
        if (Math.min(element.clientWidth, element.clientHeight) >= MIN_FRAME_SIZE)
          entries.push(add("frame", element, dom.tidy(element.getAttribute("title") ?? "", 60), element));
      } else if (isField) {
        endLine();
        const shown = element.matches("input[type=submit], input[type=button]")
          ? element.getAttribute("value")
          : null;
        if (isForReading)
          entries.push(add("text", null, dom.tidy(shown ?? describer.contentOf(element)), face));
        else entries.push(add(describer.controlRole(element) ?? "textbox", element, "", face));
      } else if (!isForReading && (element.localName !== "img" || element.getAttribute("alt"))) {
        endLine();
        const label = dom.tidy(element.getAttribute("alt") ?? element.ariaLabel ?? "", LABEL_LENGTH);
        entries.push(
          add(
            "note",
            null,
            `${element.localName.replace("img", "image")} ${label && `"${label}"`}`.trim(),
            element,
          ),
        );
      }
      return true;
    }

    function visit(
      element: Element,
      outer: { isPointer: boolean; isInControl: boolean; isMuted: boolean },
    ): void {
      const style = getComputedStyle(element);
      const isInput = element instanceof HTMLInputElement;
      if (isHidden(element, style) && !(isInput && dom.faceOf(element) !== element)) return;
      if (element.shadowRoot) activity.watch(element.shadowRoot);
      if (describer.isField(element) && visitLeaf(element)) return;

      const isPointer = style.cursor === "pointer";
      const labelled = element instanceof HTMLLabelElement ? element.control : null;
      const role = isForReading ? null : describer.controlRole(element);
      const looksClickable = (isPointer && !outer.isPointer) || element.hasAttribute("onclick");
      const mayBeClickable =
        !isForReading &&
        !outer.isInControl &&
        !labelled &&
        !element.matches("html, body, iframe") &&
        (looksClickable || listening.has(element));
      const isControl = (role !== null || mayBeClickable) && style.visibility === "visible";
      const isCell = style.display === "table-cell";
      const isBlock =
        isControl || element.localName === "br" || !(isCell || /^(inline|contents|ruby)/.test(style.display));
      const outerPrefix = prefix;
      if (isBlock || prefixOf(element) !== prefix) endLine();
      else if (isCell) run.text += isForReading ? " " : " | ";
      prefix = prefixOf(element);

      if (
        !isForReading &&
        element.matches("dialog, [role=dialog], [role=alertdialog]") &&
        dom.isVisible(element)
      )
        entries.push(add("note", null, `dialog ${dom.tidy(element.ariaLabel ?? "", 60)}`.trim(), element));
      const start = entries.length;
      // A label's words appear as its control's name.
      const isMuted =
        outer.isMuted || (!isForReading && labelled !== null && dom.isVisible(dom.faceOf(labelled)));
      const inner = {
        isPointer,
        isMuted,
        isInControl: outer.isInControl || (role !== null && role !== "listbox"),
      };
      for (const child of visitLeaf(element) ? [] : dom.childrenOf(element)) {
        if (child instanceof Element) visit(child, inner);
        else if (child instanceof Text && !isMuted && style.visibility === "visible") {
          run.text += child.data;
          if (child.data.trim()) run.nodes.push(child);
        }
      }
      if (isBlock || prefix !== outerPrefix) endLine();
      if (isControl) wrap(element, role, looksClickable, start);
      prefix = outerPrefix;
    }

    /** Puts a control before the entries found inside it, in place of the text that its name repeats. */
    function wrap(element: Element, role: string | null, looksClickable: boolean, start: number): void {
      const inside = entries.slice(start);
      const controls = inside.filter(({ kind }) => kind !== "text" && kind !== "note");
      const isShort = inside.reduce((sum, { text }) => sum + text.length, 0) <= LABEL_LENGTH;
      // A listener around other controls, or around much text, only delegates.
      if (!role && !looksClickable && (controls.length > 0 || !isShort)) return;
      if (!role && controls.length === 1 && inside.length === 1) return;
      if (!dom.isVisible(element) && inside.length === 0) return;
      entries.length = start;
      entries.push(add(role ?? "clickable", element, prefix.startsWith("#") ? prefix : "", element));
      for (const entry of isShort ? controls : inside) entries.push(entry);
    }

    const modal = isForReading ? null : [...document.querySelectorAll("dialog:modal")].at(-1);
    const root = modal ?? document.documentElement;
    if (root) visit(root, { isPointer: false, isInControl: false, isMuted: false });
    endLine();
    return entries;
  };
}

export type Outliner = ReturnType<typeof createOutliner>;

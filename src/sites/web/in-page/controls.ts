import type { Describer } from "./describe.js";
import type { Dom } from "./dom.js";
import type { Refs } from "./refs.js";

/** What actions need to know about a control, and the edits that no pointer or key can make. */
export function createControls(dom: Dom, describer: Describer, refs: Refs) {
  const PICKERS = /^(date|time|datetime-local|month|week|color|range)$/;
  const NOT_TEXT = /^(checkbox|radio|submit|button|reset|image|file)$/;

  function takes(element: Element): "keys" | "value" | "option" | "file" | "nothing" {
    if (element instanceof HTMLSelectElement) return "option";
    if (!describer.isField(element) || element.matches("[readonly]")) return "nothing";
    if (!(element instanceof HTMLInputElement)) return "keys";
    if (element.type === "file") return "file";
    return NOT_TEXT.test(element.type) ? "nothing" : PICKERS.test(element.type) ? "value" : "keys";
  }

  /** Whether a person would take it for broken if a click changed nothing. */
  function promisesEffect(element: Element, kind: string): boolean {
    const href = describer.hrefOf(element);
    const isChosen = describer
      .statesOf(element, kind)
      .some((state) => /selected|pressed|current/.test(state));
    if (isChosen || element.matches(".active, .selected, .current, [type=file]")) return false;
    // What is drawn on a canvas cannot be seen from here.
    if (document.querySelector("canvas")) return false;
    if (href && !/^javascript:|#$/.test(href)) return false;
    if (href && /\btop\b/i.test(element.textContent ?? "")) return false;
    if (kind !== "clickable") return kind === "button" || kind === "link";
    return (
      getComputedStyle(element).cursor === "pointer" && !element.matches(":has(a, button, input), label")
    );
  }

  /** Of a referenced element, or with null of the one that has the focus. */
  function facts(ref: string | null) {
    const element = ref ? refs.find(ref) : dom.focused();
    if (!element) return null;
    const kind = refs.known(refs.refOf(element) ?? "")?.kind ?? describer.controlRole(element) ?? "";
    const form = describer.formOf(element);
    const link = dom.lineage(element).find(describer.hrefOf);
    return {
      kind,
      origin: self.origin,
      href: link ? describer.hrefOf(link) : "",
      takes: takes(element),
      isDisabled: describer.isDisabled(element),
      isSubmit: describer.isSubmitControl(element),
      isLineField: element instanceof HTMLInputElement,
      isInForm: form !== null,
      isFormRefused:
        form !== null && !form.noValidate && !element.matches("[formnovalidate]") && form.matches(":invalid"),
      promisesEffect: promisesEffect(element, kind),
      frame: element.matches("iframe, frame") ? (refs.refOf(element) ?? null) : null,
    };
  }

  /** Whether a click on the element has sent the focus to another. */
  function hasPassedFocus(ref: string): boolean {
    const holder = dom.focused();
    return holder !== null && holder !== document.body && !dom.lineage(refs.find(ref)).includes(holder);
  }

  /** Focuses a field and selects its content, so that what is typed replaces it. */
  function selectContent(ref: string): boolean {
    const element = refs.find(ref);
    if (!(element instanceof HTMLElement)) return false;
    element.focus();
    if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) element.select();
    else getSelection()?.selectAllChildren(element);
    return dom.focused() === element;
  }

  /** Enters text in one step, as a paste does. Unlike keys, it cannot follow the focus into another frame. */
  const insert = (ref: string, text: string) =>
    selectContent(ref) && document.execCommand(text ? "insertText" : "delete", false, text);

  function announce(element: Element): void {
    element.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    element.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** For fields with a picker, which is not part of the page. False when the field refuses the value. */
  function setValue(ref: string, value: string): boolean {
    const element = refs.find(ref);
    if (!(element instanceof HTMLInputElement)) return false;
    const before = element.value;
    element.focus();
    element.value = value;
    const isAccepted = element.value === value.toLowerCase() || element.value === value;
    if (isAccepted) announce(element);
    else element.value = before;
    return isAccepted;
  }

  function choose(ref: string, wanted: string) {
    const element = refs.find(ref);
    if (!(element instanceof HTMLSelectElement)) return { chosen: null, options: [] };
    const options = [...element.options].filter((option) => !option.matches(":disabled"));
    const plain = (text: string) => dom.tidy(text).toLowerCase().replace(/…$/, "");
    const partial = options.filter(({ label }) => plain(label).includes(plain(wanted)));
    const option =
      options.find(({ label }) => plain(label) === plain(wanted)) ??
      options.find(({ value }) => value === wanted) ??
      (partial.length === 1 ? partial[0] : undefined);
    if (option) {
      element.focus();
      option.selected = !(element.multiple && option.selected);
      announce(element);
    }
    const labels = (partial.length > 0 ? partial : options)
      .slice(0, 30)
      .map(({ label }) => dom.tidy(label, 60));
    return { chosen: option ? dom.tidy(option.label, 60) : null, options: labels };
  }

  return { facts, hasPassedFocus, selectContent, insert, setValue, choose };
}

import type { computeAccessibleName, getRole } from "dom-accessibility-api";
import type { Dom } from "./dom.js";

export interface Accessibility {
  computeAccessibleName: typeof computeAccessibleName;
  getRole: typeof getRole;
}

/** Says what an element is, what it is called and what state it is in. */
export function createDescriber(dom: Dom, accessibility: Accessibility) {
  const CONTROLS = new Set(
    (
      "button link checkbox radio switch textbox searchbox combobox listbox option slider spinbutton tab " +
      "menuitem menuitemcheckbox menuitemradio treeitem"
    ).split(" "),
  );
  const ROWS = "li, tr, article, [role=row], [role=listitem]";
  const NAME_LENGTH = 120;
  const CONTEXT = { shown: 60, read: 300, levels: 6 };

  /** The role of something that can be worked, or null. */
  function controlRole(element: Element): string | null {
    const role = accessibility.getRole(element);
    if (role && CONTROLS.has(role)) return role;
    if (element instanceof HTMLInputElement) return element.type === "file" ? "button" : "textbox";
    if (element.matches("a[href]")) return "link";
    if (element.matches("button, summary")) return "button";
    const isEditor = element instanceof HTMLElement && element.isContentEditable;
    return isEditor && !element.parentElement?.isContentEditable ? "textbox" : null;
  }

  const isField = (element: Element) =>
    element.matches("input, textarea, select") ||
    (element instanceof HTMLElement && element.isContentEditable);

  /** For an element without a name: what its markup suggests, such as "trash" for an icon. */
  function hintFor(element: Element): string {
    const parts = [element, ...[...element.querySelectorAll("*")].slice(0, 5)];
    const marks = (names: string[]) =>
      parts.flatMap((part) => names.flatMap((name) => part.getAttribute(name) || []));
    const icon = /\b(?:icon|fa|bi|mdi|lucide)-(?!solid|regular|fw|lg)([\w-]+)/.exec(
      marks(["class"]).join(" "),
    );
    const [label] = marks(["title", "aria-label", "data-icon"]);
    const [mark] = marks(["name", "data-testid", "id", "class", "href", "src"]);
    return dom.tidy(label ?? icon?.[1] ?? mark ?? "", 40);
  }

  function nameOf(element: Element, kind: string): { name: string; isLabelled: boolean } {
    const name =
      dom.tidy(
        accessibility.computeAccessibleName(element, { computedStyleSupportsPseudoElements: true }),
        NAME_LENGTH,
      ) ||
      (dom.faceOf(element) !== element && dom.textOf(dom.faceOf(element), NAME_LENGTH)) ||
      (isField(element) || kind === "listbox"
        ? dom.tidy(
            element.getAttribute("placeholder") ?? element.getAttribute("data-placeholder") ?? "",
            NAME_LENGTH,
          )
        : dom.textOf(element, NAME_LENGTH));
    return { name: name || hintFor(element), isLabelled: name !== "" };
  }

  /** The text of the row or the small group around an element, or else `heading`. */
  function contextOf(element: Element, heading: string): string {
    const around = dom.lineage(element).slice(1, CONTEXT.levels + 1);
    const row = around.find((ancestor) => ancestor.matches(ROWS));
    const skips = (other: Element) => other === element || other.matches("button, select, textarea");
    for (const group of row ? around.slice(around.indexOf(row)) : around) {
      if (group === document.body || (group !== row && group.childElementCount > 20)) break;
      const text = dom.textOf(group, CONTEXT.read, skips);
      if (text.length >= CONTEXT.read && group !== row) break;
      if (text) return dom.tidy(text, CONTEXT.shown);
    }
    return dom.tidy(heading, CONTEXT.shown);
  }

  const isDisabled = (element: Element) => element.matches(":disabled, [aria-disabled=true]");

  function statesOf(element: Element, kind: string): string[] {
    const states = {
      checked: element.matches("input:checked, [aria-checked=true]"),
      unchecked: /checkbox|radio|switch/.test(kind) && !element.matches(":checked, [aria-checked=true]"),
      disabled: isDisabled(element),
      expanded: element.matches("[aria-expanded=true], details[open] > summary"),
      collapsed: element.matches("[aria-expanded=false], details:not([open]) > summary"),
      selected: element.matches("[aria-selected=true]"),
      pressed: element.matches("[aria-pressed=true]"),
      current: element.matches("[aria-current]:not([aria-current=false])"),
      required: element.matches(":required, [aria-required=true]"),
      readonly: element.matches("[readonly]"),
      invalid: element.matches(":user-invalid, [aria-invalid=true]"),
      focused: isField(element) && element === dom.focused(),
    };
    return Object.entries(states).flatMap(([state, holds]) => (holds ? [state] : []));
  }

  function contentOf(element: Element): string {
    if (element instanceof HTMLSelectElement)
      return [...element.selectedOptions].map(({ label }) => label).join(", ");
    if (element instanceof HTMLTextAreaElement) return element.value;
    if (!(element instanceof HTMLInputElement))
      return isField(element) ? dom.textOf(element, 400) : (element.getAttribute("aria-valuenow") ?? "");
    if (element.type === "password") return element.value && "••••••";
    return /checkbox|radio|submit|button|reset|image/.test(element.type) ? "" : element.value;
  }

  const formOf = (element: Element) =>
    "form" in element && element.form instanceof HTMLFormElement ? element.form : null;

  const isSubmitControl = (element: Element) =>
    formOf(element) !== null && "type" in element && (element.type === "submit" || element.type === "image");

  const hrefOf = (element: Element) =>
    element instanceof HTMLAnchorElement && element.hasAttribute("href") ? element.href : "";

  function detailsOf(element: Element): Record<string, string> {
    const form = formOf(element);
    const options = element instanceof HTMLSelectElement ? [...element.options] : [];
    const isInvalid = element instanceof HTMLInputElement && element.matches(":user-invalid");
    const details = {
      href: dom.tidy(hrefOf(element), 2000),
      type: element instanceof HTMLInputElement ? element.type : "",
      value: dom.tidy(contentOf(element), 200),
      options: options
        .filter(({ disabled }) => !disabled)
        .slice(0, 50)
        .map(({ label }) => dom.tidy(label, 60))
        .join("\n"),
      problem: isInvalid ? dom.tidy(element.validationMessage, 120) : "",
      form: form ? String([...document.forms].indexOf(form)) : "",
      submits: isSubmitControl(element) ? "yes" : "",
    };
    return Object.fromEntries(Object.entries(details).filter(([, value]) => value));
  }

  return {
    ROWS,
    controlRole,
    isField,
    hintFor,
    nameOf,
    contextOf,
    isDisabled,
    statesOf,
    contentOf,
    formOf,
    isSubmitControl,
    hrefOf,
    detailsOf,
  };
}

export type Describer = ReturnType<typeof createDescriber>;

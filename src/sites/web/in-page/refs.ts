/** What the walker was last told about an element. */
export interface Known {
  element: WeakRef<Element>;
  kind: string;
  name: string;
  heading: string;
  /** Set when only this told it from others of the same name. */
  context: string | null;
}

/** Binds references to elements. The numbers come from outside, so that no two documents share one. */
export function createRefs() {
  const byElement = new WeakMap<Element, string>();
  const byRef = new Map<string, Known>();
  return {
    bind(element: Element, told: Omit<Known, "element">, newRef: () => string): string {
      const ref = byElement.get(element) ?? newRef();
      byElement.set(element, ref);
      byRef.set(ref, { ...told, element: new WeakRef(element) });
      return ref;
    },
    refOf: (element: Element) => byElement.get(element),
    known: (ref: string) => byRef.get(ref),
    find(ref: string): Element | null {
      const element = byRef.get(ref)?.element.deref();
      return element?.isConnected ? element : null;
    },
  };
}

export type Refs = ReturnType<typeof createRefs>;
